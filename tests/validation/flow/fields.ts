import { interpolator } from "@tenel/ndarray";

export const readField = (flow, name) =>
  Promise.all(flow.field(name).components.map((component) => component.read()));

/** A plane field as it is now, as a function of position. It is cubic, up to the sides. */
export async function planeField(flow, name) {
  const components = await readField(flow, name);
  const interpolate = interpolator(flow.grid, "cubic", { extrapolate: true });
  return (x, y) => interpolate(components, x, y, 0);
}
