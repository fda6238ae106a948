// A well between two rivers, in plan view: how much of its water does each river give?
import { readCase } from "@tenel/cases";
import { createDevice } from "@tenel/device";
import { porousKind } from "@tenel/porous-flow";
import { simulate } from "@tenel/time-stepping";

const text = `
kind: porous
model: darcy
mesh: { min: [0, 0], max: [400, 400], cells: [20, 20] }
fluid: { density: 1000, dynamicViscosity: 1e-3 }
materials: [{ porosity: 0.3, permeability: 1e-11 }]
boundaries: { xMin: { head: 20 }, xMax: { head: 20 } }
sources: [{ point: [100, 200], massRate: -1 }]
`;

const device = await createDevice({ backend: "js" });
const plan = await readCase(text, { name: "well", kinds: [porousKind] }).plan({ device });
const run = await plan.start();
await simulate(run.model, { end: run.end });
// The near river gives three quarters.
console.log((await run.summary()).boundaryFlow);
run.dispose();
device.dispose();
