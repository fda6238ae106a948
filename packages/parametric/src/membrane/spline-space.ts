import { SparseCholesky } from "@tenel/sparse-solvers";
import { gaussRule } from "../gauss-rule.ts";
import { SplineBasis } from "../spline-basis.ts";
import type { Patch } from "./patch.ts";

/** An element has this many splines, and as many quadrature points. */
export const slots = 16;

/** The orders in u and in v of a jet: a value with its first and second derivatives. */
export const jetOrders: readonly (readonly number[])[] = [
  [0, 0],
  [1, 0],
  [0, 1],
  [2, 0],
  [1, 1],
  [0, 2],
];

/** The splines that are not zero at a place. Spare slots repeat a control point, with zeros. */
export interface Shapes {
  readonly controls: number[];
  /** One jet for each slot. */
  readonly jets: number[][];
}

/** Quadrature on all elements. Those away from the poles share one table. */
export interface QuadratureTables {
  /** By element and slot. */
  readonly controls: Int32Array;
  /** Where the table of each element starts in `jets`. */
  readonly starts: Int32Array;
  /** By table, slot, derivative and quadrature point. */
  readonly jets: Float64Array;
  readonly weights: Float64Array;
}

const upTo = (count: number): number[] => Array.from({ length: count }, (_, i) => i);

/**
 * Bicubic splines on a closed patch, in coordinates (s, t) that count elements. They are periodic
 * and C², except at a pole. There the two last rings of control points are blends of three, which
 * makes the first ring one point and keeps the second in a plane with it, so that the surface is
 * C¹ (Toshniwal et al. 2017).
 */
export class SplineSpace {
  readonly patch: Patch;
  readonly hasPoles: boolean;
  readonly elements: number;
  /** The number of control points. */
  readonly size: number;
  readonly #clamped: SplineBasis;
  /** Its middle element is out of reach of both ends. */
  readonly #uniform = new SplineBasis(upTo(8), 3);
  readonly #rule = gaussRule(4);

  constructor(patch: Patch) {
    const [rings, sectors] = patch.elements;
    this.patch = patch;
    this.hasPoles = patch.topology === "sphere";
    this.elements = rings * sectors;
    this.size = this.hasPoles ? (rings - 1) * sectors + 6 : this.elements;
    this.#clamped = new SplineBasis(upTo(rings + 1), 3);
  }

  shapesAt(s: number, t: number): Shapes {
    const [rings, sectors] = this.patch.elements;
    const [ring, sector] = [Math.min(Math.floor(s), rings - 1), Math.floor(t)];
    const along = this.hasPoles
      ? derivativesOf(this.#clamped, ring, s)
      : derivativesOf(this.#uniform, 3, 3 + s - ring);
    const around = derivativesOf(this.#uniform, 3, 3 + t - sector);
    const found = new Map<number, number[]>();
    for (let slot = 0; slot < slots; slot++) {
      const [i, j] = [slot >> 2, slot & 3];
      for (const [control, share] of this.#blend(ring + i, (sector + j - 1 + sectors) % sectors)) {
        const jet = found.get(control);
        found.set(
          control,
          jetOrders.map(([m, n], at) => (jet?.[at] ?? 0) + share * along[m][i] * around[n][j]),
        );
      }
    }
    const [controls, jets] = [[...found.keys()], [...found.values()]];
    while (controls.length < slots) {
      controls.push(controls[0]);
      jets.push(jetOrders.map(() => 0));
    }
    return { controls, jets };
  }

  /** The (s, t) to which a control point belongs: its Greville point. */
  nodeOf(control: number): [number, number] {
    const [rings, sectors] = this.patch.elements;
    if (!this.hasPoles) return [Math.floor(control / sectors), control % sectors];
    if (control < 3) return [2 / 3, (control * sectors) / 3];
    const fromEnd = control - (this.size - 3);
    if (fromEnd >= 0) return [rings - 2 / 3, (fromEnd * sectors) / 3];
    return [1 + Math.floor((control - 3) / sectors), (control - 3) % sectors];
  }

  tabulate(): QuadratureTables {
    const [rings, sectors] = this.patch.elements;
    const controls = new Int32Array(this.elements * slots);
    const starts = new Int32Array(this.elements);
    const jets: number[] = [];
    let shared: number | undefined;
    for (let element = 0; element < this.elements; element++) {
      controls.set(this.shapesAt(...this.#placeOf(element, 0)).controls, element * slots);
      const ring = Math.floor(element / sectors);
      const isPlain = !this.hasPoles || (ring >= 3 && ring < rings - 3);
      if (isPlain) shared ??= jets.length;
      starts[element] = isPlain ? (shared ?? 0) : jets.length;
      if (starts[element] < jets.length) continue;
      const shapes = upTo(slots).map((q) => this.shapesAt(...this.#placeOf(element, q)));
      for (let slot = 0; slot < slots; slot++) {
        for (const at of jetOrders.keys()) jets.push(...shapes.map(({ jets }) => jets[slot][at]));
      }
    }
    const { weights } = this.#rule;
    return {
      controls,
      starts,
      jets: Float64Array.from(jets),
      weights: Float64Array.from(upTo(slots), (q) => weights[q >> 2] * weights[q & 3]),
    };
  }

  /** The control points that fit the patch by least squares: all x, then all y, then all z. */
  fit({ controls, starts, jets, weights }: QuadratureTables): Float64Array {
    const { size, elements, patch } = this;
    const du = ((this.hasPoles ? 1 : 2) * Math.PI) / patch.elements[0];
    const dv = (2 * Math.PI) / patch.elements[1];
    const values = new Float64Array(elements * slots * slots);
    const moments = [0, 1, 2].map(() => new Float64Array(size));
    for (let element = 0; element < elements; element++) {
      for (let q = 0; q < slots; q++) {
        const [s, t] = this.#placeOf(element, q);
        const point = patch.point(s * du, t * dv);
        const [first, stride] = [starts[element] + q, jetOrders.length * slots];
        for (let i = 0; i < slots; i++) {
          const [row, weighted] = [element * slots + i, weights[q] * jets[first + i * stride]];
          for (let axis = 0; axis < 3; axis++) {
            moments[axis][controls[row]] += weighted * point[axis];
          }
          for (let j = 0; j < slots; j++) {
            values[row * slots + j] += weighted * jets[first + j * stride];
          }
        }
      }
    }
    if (!moments.every((each) => each.every(Number.isFinite))) {
      throw new RangeError("a patch's point(u, v) must give three finite coordinates everywhere");
    }
    const indices = new Int32Array(values.length);
    const mass = new SparseCholesky({
      rows: size,
      rowIndices: indices.map((_, at) => controls[Math.floor(at / slots)]),
      columnIndices: indices.map(
        (_, at) => controls[Math.floor(at / slots ** 2) * slots + (at % slots)],
      ),
      values,
    });
    return Float64Array.from(moments.flatMap((each) => [...mass.solve(each)]));
  }

  /** The (s, t) of a quadrature point. */
  #placeOf(element: number, q: number): [number, number] {
    const [{ nodes }, sectors] = [this.#rule, this.patch.elements[1]];
    return [Math.floor(element / sectors) + nodes[q >> 2], (element % sectors) + nodes[q & 3]];
  }

  /** A point of the tensor-product net, as control points with their shares. */
  #blend(row: number, column: number): number[][] {
    const [rings, sectors] = this.patch.elements;
    if (!this.hasPoles) return [[((row - 1 + rings) % rings) * sectors + column, 1]];
    const fromPole = Math.min(row, rings + 2 - row);
    if (fromPole >= 2) return [[3 + (row - 2) * sectors + column, 1]];
    return [0, 1, 2].map((k) => [
      (row < 2 ? 0 : this.size - 3) + k,
      (1 + fromPole * Math.cos(2 * Math.PI * (column / sectors - k / 3))) / 3,
    ]);
  }
}

function derivativesOf(basis: SplineBasis, element: number, s: number): Float64Array[] {
  return [0, 1, 2].map((order) => {
    const values = new Float64Array(4);
    basis.evaluate(element, s, order, values);
    return values;
  });
}
