// A year of a gas well. The gas cools as it expands on its way to the well.
import { createDevice } from "@tenel/device";
import { GasWell, RealGas } from "@tenel/gas-flow";
import { simulate } from "@tenel/time-stepping";

const device = await createDevice();
const year = 365.25 * 86_400;
const well = new GasWell(device, {
  fluid: new RealGas({
    molarMass: 0.016,
    specificHeat: 2000,
    criticalPoint: { pressure: 4.58e6, temperature: 190.5 },
  }),
  dynamicViscosity: 2e-5,
  reservoir: {
    wellRadius: 0.08,
    outerRadius: 4000,
    thickness: 10,
    porosity: 0.2,
    permeability: 1e-14,
    volumetricHeatCapacity: 2.7e6,
    thermalConductivity: 1.163,
  },
  initial: { pressure: 27e6, temperature: 332 },
  boundaries: { well: { massRate: 4 } },
  timeStep: 1,
  timeStepGrowth: 1.064,
  stops: [year],
});
await simulate(well, { end: year });
const [pressure] = await well.field("pressure").components[0].read();
const [temperature] = await well.field("temperature").components[0].read();
console.log(`At the well: ${(pressure / 1e6).toFixed(2)} MPa and ${temperature.toFixed(1)} K`);
device.dispose();
