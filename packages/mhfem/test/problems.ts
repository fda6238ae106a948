import { describeBackends } from "@tenel/tests/support";
import { boxMesh } from "@tenel/unstructured-mesh";
import { MixedHybridModel } from "../src/index.ts";

/** Nodes from 0 to 1, with cells that widen smoothly by a factor of 1 + 2 · grading in all. */
export function axis(cells, grading = 0) {
  return Array.from({ length: cells + 1 }, (_, i) => i / cells).map(
    (s) => (s + grading * s * s) / (1 + grading),
  );
}

/** A graded cube of 5 × 4 × 4 cells, or a square, with a hole that stands on its last low side. */
export function meshWithHole(dimension) {
  const axes = [axis(5, 1), axis(4, 0.5), axis(4, -0.3)].slice(0, dimension);
  const min = axes.map((nodes, a) => nodes[a === dimension - 1 ? 0 : 1]);
  return boxMesh(axes, { holes: { hole: { min, max: axes.map((nodes) => nodes[2]) } } });
}

export const centreOf = (mesh, cell) => mesh.cellGeometry.centroids.slice(3 * cell, 3 * cell + 3);

export const valuesOf = async (model, name) => [...(await model.field(name).components[0].read())];

/** Takes the steps, and returns each unknown's values and budget by its name. */
export async function run(device, mesh, options, steps) {
  const model = new MixedHybridModel(device, mesh, options);
  for (let step = 0; step < steps; step++) await model.step();
  const results = {};
  for (const name of model.fieldNames) {
    results[name] = { values: await valuesOf(model, name), budget: await model.budget(name) };
  }
  model.dispose();
  return results;
}

/** The L1 distance from a function of x, y and z. */
export function errorOf(mesh, values, exact) {
  return mesh.cellGeometry.measures.reduce(
    (sum, volume, cell) => sum + volume * Math.abs(values[cell] - exact(...centreOf(mesh, cell))),
    0,
  );
}

export const distance = (a, b) => Math.max(...a.map((value, i) => Math.abs(value - b[i])));

export function imbalanceOf({ amount, initialAmount, totalOutflow, divergence, production }) {
  return Math.abs(amount - initialAmount + totalOutflow - divergence - production);
}

/** The same for every test that checks the method rather than a back end: wasm compiles fastest. */
export function describeMethod(name, body) {
  describeBackends(name, body, ["wasm"]);
}
