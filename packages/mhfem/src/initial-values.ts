import type { Precision } from "@tenel/device";
import type { Mesh } from "@tenel/unstructured-mesh";
import { checkedValue, pointAt } from "./coefficient-values.ts";
import type { Equation } from "./equation.ts";

/** Rounded as the device will hold them, so that the budget starts from the same amount. */
export function initialValues(mesh: Mesh, equation: Equation, precision: Precision): Float64Array {
  const { name, initial = 0 } = equation;
  const { measures, centroids } = mesh.cellGeometry;
  const what = `the initial value of "${name}"`;
  if (typeof initial === "object" && initial.length !== measures.length) {
    throw new RangeError(
      `${what} has ${initial.length} numbers; give one for each of the ${measures.length} cells`,
    );
  }
  return measures.map((_, cell) => {
    const given = typeof initial === "object" ? initial[cell] : initial;
    const value = checkedValue(what, given, pointAt(centroids, cell));
    return precision === "f32" ? Math.fround(value) : value;
  });
}
