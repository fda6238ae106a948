import { periodic } from "@tenel/lbm";
import { Grid } from "@tenel/ndarray";

export const gridOf = (shape) =>
  new Grid({ min: shape.map(() => 0), max: shape.map((n) => n / 8), spacing: 1 / 8 });
export const fluid = { kinematicViscosity: 0.2, referenceSpeed: 1, density: 2 };
export const wrapped = (...axes) =>
  Object.fromEntries(axes.flatMap((it) => [`${it}Min`, `${it}Max`]).map((it) => [it, periodic()]));
export const read = (flow, name) => Promise.all(flow.field(name).components.map((it) => it.read()));

export function advance(flow, steps) {
  for (let step = 0; step < steps; step++) flow.step();
  return flow;
}

/** The largest difference between a field, the velocity by default, and a function of position. */
export async function errorOf(flow, exact, field = flow.field("velocity")) {
  const values = await Promise.all(field.components.map((it) => it.read()));
  let largest = 0;
  for (let site = 0; site < flow.grid.size; site++) {
    if (flow.solid[site]) continue;
    for (const [axis, value] of exact(...flow.grid.position(site)).entries()) {
      largest = Math.max(largest, Math.abs(values[axis][site] - value));
    }
  }
  return largest;
}
