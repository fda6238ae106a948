import { RealGas } from "@tenel/gas-flow";

export const idealGas = { molarMass: 0.0168, specificHeat: 2700 };
export const criticalPoint = { pressure: 4.58e6, temperature: 190.5 };
const fluid = new RealGas({ ...idealGas, criticalPoint });

export const well = {
  fluid,
  dynamicViscosity: 2e-5,
  reservoir: {
    wellRadius: 0.1,
    outerRadius: 100,
    thickness: 10,
    porosity: 0.2,
    permeability: 1e-13,
    volumetricHeatCapacity: 2.7e6,
    thermalConductivity: 1,
  },
  cells: 30,
  initial: { pressure: 2e7, temperature: 330 },
  boundaries: { well: { massRate: 2 } },
  timeStep: 10,
  timeStepGrowth: 1.2,
};

export const pipeline = {
  fluid,
  pipe: {
    length: 1e5,
    diameter: 1,
    frictionFactor: 0.01,
    heatTransferCoefficient: 2,
    ambientTemperature: 281,
  },
  cells: 16,
  initial: "steady",
  boundaries: { inlet: { pressure: 7.5e6, temperature: 313 }, outlet: { massRate: 300 } },
};

export const read = (model, name) => model.field(name).components[0].read();

export function runTo(model, end) {
  while (model.time < end) model.step();
  return model;
}

export const switched = (before, time, after) => (_x, _y, _z, t) => (t < time ? before : after);
