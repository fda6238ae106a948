// Gas is pumped into the bottom of contaminated sand, and carries a solvent's vapour into a breeze.
import { createDevice } from "@tenel/device";
import { SoilAtmosphere } from "@tenel/gas-flow";
import { Grid } from "@tenel/ndarray";
import { simulate } from "@tenel/time-stepping";
import { boxMesh, gradedAxis } from "@tenel/unstructured-mesh";

const device = await createDevice({ precision: "f64" });
const grid = new Grid({ min: [0, 0], max: [3, 1], spacing: 0.25 });
const axes = [
  gradedAxis({ min: 1, max: 2, spacing: 0.1 }),
  gradedAxis({ min: -1, max: 0, spacing: 0.1 }),
];
const still = { pressure: 101325, temperature: 293.15 };
const sand = {
  porosity: 0.4,
  permeability: 2e-9,
  density: 1500,
  specificHeat: 830,
  thermalConductivity: 0.2,
};
const model = new SoilAtmosphere(device, grid, boxMesh(axes, { simplices: true }), {
  mixture: {
    gas: { molarMass: 0.02896, specificHeat: 1005 },
    vapor: { molarMass: 0.13139, specificHeat: 1300 },
    dynamicViscosity: 1.81e-5,
    thermalConductivity: 0.024,
    diffusivity: 8.35e-6,
  },
  gravity: [0, -9.81],
  air: {
    initial: still,
    initialVelocity: [2, 0],
    boundaries: {
      xMin: { type: "inflow", velocity: [2, 0] },
      xMax: { type: "outflow" },
      yMax: { type: "slip" },
    },
  },
  soil: {
    materials: [sand],
    initial: { ...still, vaporFraction: 1e-3 },
    boundaries: { yMin: { massFlux: -0.01 } },
  },
  timeStep: 0.1,
});
await simulate(model, { end: 2 });
const { surface, air } = await model.massBalance();
const [risen, gone] = [surface.vapor.leftSoil, air.vapor.outflow.xMax].map((kg) =>
  (1e6 * kg).toFixed(1),
);
console.log(
  `In 2 s, ${risen} mg of vapour per m has left the soil, and the wind has taken ${gone} mg`,
);
device.dispose();
