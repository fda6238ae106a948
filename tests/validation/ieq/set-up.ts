import { Grid } from "@tenel/ndarray";

const { PI } = Math;

/** The paper's text gives ε = 0.1473, but its printed α and β belong to 0.14. */
export const paperOptions = { interfaceWidth: 0.14, volumePenalty: 50, areaPenalty: 50 };

/** The periodic box of side 2π about the origin, with a site there. */
export function paperGrid(dimension, sites) {
  const spacing = (2 * PI) / sites;
  const corner = (at) => Array(dimension).fill(at - spacing / 2);
  return new Grid({ min: corner(-PI), max: corner(PI), spacing });
}

export function profile(depth, width = paperOptions.interfaceWidth) {
  return Math.tanh(depth / (Math.SQRT2 * width));
}

/** Equations 4.2 and 4.3, with both centres on the y axis. */
export function twoBalls(x, y, z) {
  const ball = (centre) => profile(0.28 * PI - Math.hypot(x, y - centre, z));
  return ball(0.35 * PI) + ball(-0.35 * PI) + 1;
}

export function phaseOf(model) {
  return model.field("phase").components[0].read();
}
