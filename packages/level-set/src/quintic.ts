import { type KernelArray, portable } from "@tenel/device";
import { imageOf, type Sites, strideOf } from "./sites.ts";

/** A function about a point, with lengths in cells. */
export interface Jet {
  readonly value: number;
  readonly gradient: number[];
  readonly hessian: number[][];
}

/** The Lagrange polynomials of the nodes -2 to 3, each with its first two derivatives, at t. */
const basis = (t: number): number[][] =>
  [-120, 24, -12, 12, -24, 120].map((denominator, node) => {
    let [value, slope, bend] = [1 / denominator, 0, 0];
    for (let other = 0; other < 6; other++) {
      if (other === node) continue;
      const factor = t - (other - 2);
      bend = bend * factor + 2 * slope;
      slope = slope * factor + value;
      value *= factor;
    }
    return [value, slope, bend];
  });

/**
 * The tensor-product quintic through the 6² or 6³ sites around `index + offset`. Its value has an
 * error of order 6, and its second derivatives of order 4.
 */
export const quinticJet = portable(
  { basis, imageOf, strideOf },
  ({ basis, imageOf, strideOf }) =>
    (values: KernelArray, index: number[], offset: number[], sites: Sites): Jet => {
      const weights = offset.map((part) => basis(part - Math.floor(part)));
      const steps = offset.map((part, axis) =>
        [-2, -1, 0, 1, 2, 3].map(
          (node) =>
            imageOf(index[axis] + Math.floor(part) + node, axis, sites) * strideOf(axis, sites),
        ),
      );
      // Element a + 3b + 9c is the derivative of order a in x, b in y and c in z.
      const contract = (axis: number, base: number): number[] => {
        if (axis < 0) return [values[base]];
        const count = [1, 3, 9][axis];
        const sums: number[] = Array(3 * count).fill(0);
        for (let node = 0; node < 6; node++) {
          const inner = contract(axis - 1, base + steps[axis][node]);
          for (let order = 0; order < 3; order++) {
            for (let at = 0; at < count; at++) {
              sums[order * count + at] += weights[axis][node][order] * inner[at];
            }
          }
        }
        return sums;
      };
      const all = contract(offset.length - 1, 0);
      const places = [1, 3, 9].slice(0, offset.length);
      return {
        value: all[0],
        gradient: places.map((a) => all[a]),
        hessian: places.map((a) => places.map((b) => all[a + b])),
      };
    },
);
