// A new model: a solute is carried through sand and peat, and sticks to them by Langmuir's law.
import { createDevice, portable } from "@tenel/device";
import { type Coefficient, type Equation, MixedHybridModel, totalFlux } from "@tenel/mhfem";
import { simulate } from "@tenel/time-stepping";
import { boxMesh } from "@tenel/unstructured-mesh";

// The model
type Soil = { porosity: number; capacity: number };
const [flow, on, off] = [1e-5, 2e-3, 1e-3];
const porosity: Coefficient<Soil> = (_x, _y, _z, _t, _unknowns, soil) => soil.porosity;
const uptake = (sign: number): Coefficient<Soil> =>
  portable({ rate: sign * on }, ({ rate }) => (_x, _y, _z, _t, [_c, s], soil) => {
    return rate * (soil.capacity - s);
  });
const equations: Equation<Soil>[] = [
  {
    name: "dissolved",
    storage: porosity,
    conservativeAdvection: [flow, 0],
    diffusivity: 1e-7,
    reaction: uptake(1),
    coupling: { sorbed: { reaction: -off } },
    boundaries: { xMin: totalFlux(-flow) },
  },
  { name: "sorbed", reaction: off, coupling: { dissolved: { reaction: uptake(-1) } } },
];

// The run
const axis = (cells: number, length: number) =>
  Array.from({ length: cells + 1 }, (_, i) => (length * i) / cells);
const mesh = boxMesh([axis(20, 0.4), axis(2, 0.1)], { simplices: true });
const { measures, centroids } = mesh.cellGeometry;
const device = await createDevice();
const column = new MixedHybridModel<Soil>(device, mesh, {
  equations,
  materials: [
    { porosity: 0.3, capacity: 0.15 },
    { porosity: 0.6, capacity: 0.9 },
  ],
  cellMaterials: measures.map((_, cell) => (centroids[3 * cell] < 0.2 ? 0 : 1)),
  timeStep: 200,
});
await simulate(column, { end: 6e4 });

const [dissolved, sorbed] = [await column.budget("dissolved"), await column.budget("sorbed")];
console.log(`Dissolved: ${dissolved.amount.toFixed(4)} mol/m`);
console.log(`Sorbed: ${sorbed.amount.toFixed(4)} mol/m`);
console.log(`Net inflow: ${(-dissolved.totalOutflow).toFixed(4)} mol/m`);
device.dispose();
