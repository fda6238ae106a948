import { type KernelArray, portable } from "@tenel/device";
import { type Jet, quinticJet } from "./quintic.ts";
import { dot, type KernelLevelSet, siteAt } from "./sites.ts";

/** The level surface through a point, with lengths in cells. */
interface Patch {
  readonly normal: number[];
  /** How far the zero level lies along the normal. */
  readonly depth: number;
  /** ∇n, projected on the tangent plane. */
  readonly shape: number[][];
  /** The tangential part of ∂n/∂n, which a distance function lacks. */
  readonly twist: number[];
  /** The trace and the determinant of `shape` within that plane. */
  readonly sum: number;
  readonly product: number;
}

const patchOf = portable({ dot }, ({ dot }) => ({ value, gradient, hessian }: Jet): Patch => {
  const scale = 1 / Math.sqrt(dot(gradient, gradient) + 1e-30);
  const normal = gradient.map((part) => part * scale);
  const along = hessian.map((row) => dot(row, normal) * scale);
  const across = dot(along, normal);
  const twist = along.map((part, a) => part - across * normal[a]);
  const shape = hessian.map((row, a) =>
    row.map((part, b) => part * scale - normal[a] * along[b] - twist[a] * normal[b]),
  );
  const sum = shape.reduce((trace, row, a) => trace + row[a], 0);
  const squares = shape.reduce((total, row) => total + dot(row, row), 0);
  const product = normal.length === 3 ? (sum * sum - squares) / 2 : 0;
  return { normal, depth: -value * scale, shape, twist, sum, product };
});

/**
 * Newton's step towards φ(p) = 0 with x − p along ∇φ(p). In the tangent plane it solves
 * (I + d ∇n) s = x − p, where (I + d ∇n)⁻¹ = ((1 + d h) I − d ∇n) / (1 + d h + d² K).
 */
const newtonStep = portable({ dot }, ({ dot }) => (patch: Patch, offset: number[]): number[] => {
  const { normal, depth, shape, twist, sum, product } = patch;
  const height = -dot(offset, normal);
  const distance = height - depth;
  const miss = offset.map((part, a) => -part - height * normal[a] - distance * depth * twist[a]);
  // Near a centre of curvature the matrix is singular, and a shorter lever keeps it definite.
  const spread = Math.sqrt(Math.max(0, sum * sum - 4 * product));
  const focusing = (Math.abs(distance) * spread - distance * sum) / 2;
  const d = (distance * 0.9) / Math.max(focusing, 0.9);
  const scale = 1 / (1 + d * sum + d * d * product);
  return miss.map(
    (part, a) => depth * normal[a] + scale * ((1 + d * sum) * part - d * dot(shape[a], miss)),
  );
});

interface Projection {
  readonly set: KernelLevelSet;
  readonly level: KernelArray;
  /** Rough offsets to the surface. They may be the set's own. */
  readonly guesses: readonly KernelArray[];
  readonly maxIterations: number;
}

/** In cells. The distance's error is the square of this. */
const tolerance = 2e-4;

/**
 * Finds the closest point on the zero level of the quintic through `level` (Chopp 2001; Saye 2014),
 * and the curvatures there. Radii of curvature below one cell count as one cell.
 */
export const projectOnSurface = portable(
  { dot, newtonStep, patchOf, quinticJet, siteAt, tolerance },
  ({ dot, newtonStep, patchOf, quinticJet, siteAt, tolerance }) =>
    (i: number, j: number, k: number, args: Projection): void => {
      const { set, level } = args;
      const site = siteAt(i, j, k, set);
      const guess = args.guesses.map((part) => part[site]);
      const rough = Math.sqrt(dot(guess, guess));
      const offset = guess.slice();
      let [length, sum, product, radial] = [rough, 0, 0, 0];
      if (rough * set.spacing < set.band) {
        let depth = 0;
        for (let iteration = 0; iteration < args.maxIterations; iteration++) {
          const patch = patchOf(quinticJet(level, [i, j, k], offset, set));
          const step = newtonStep(patch, offset);
          const size = Math.sqrt(dot(step, step));
          for (let a = 0; a < step.length; a++) offset[a] += step[a] / Math.max(size, 1);
          depth = patch.depth;
          sum = patch.sum;
          product = patch.product;
          radial = patch.normal[0];
          if (size < tolerance) break;
        }
        length = Math.sqrt(dot(offset, offset));
        // Where the grid does not resolve the surface, Newton's method may lose it.
        if (!(Math.abs(depth) < 0.1 && length < rough + 0.5)) {
          length = rough;
          for (let a = 0; a < offset.length; a++) offset[a] = guess[a];
        }
      }
      if (set.axisymmetric) {
        const radius = i + 0.5 + offset[0];
        const hoop = Math.abs(radius) > 0.05 ? radial / radius : sum;
        product = sum * hoop;
        sum += hoop;
      }
      const { spacing } = set;
      const most = set.axisymmetric ? 2 : offset.length - 1;
      // Multiplying by the sign of the level hands a NaN on.
      set.distance[site] = Math.sign(level[site]) * Math.min(length * spacing, set.band);
      set.curvature[site] = Math.max(-most, Math.min(most, sum)) / spacing;
      set.gaussianCurvature[site] = Math.max(-1, Math.min(1, product)) / spacing ** 2;
      for (let a = 0; a < offset.length; a++) set.offsets[a][site] = offset[a];
    },
);
