import { type KernelArray, portable } from "@tenel/device";
import { dot, type Sites } from "../sites.ts";
import type { Direction, KernelAnisotropy } from "./anisotropy.ts";
import { paddedAt } from "./padded-grid.ts";

/** A portable function that is added to ∂u/∂t. Coordinates that the grid lacks are 0. */
export type Source = (x: number, y: number, z: number, t: number) => number;

/** The terms that are added to the rate: `drift` times Q, and the source. */
export interface Additions {
  readonly drift: number | undefined;
  readonly source: Source | undefined;
  /** The position of the first site. */
  readonly origin: readonly number[];
  readonly time: number;
}

/** All arrays are padded. */
export interface Pass {
  readonly sites: Sites;
  readonly epsilon: number;
  readonly anisotropy: KernelAnisotropy;
  readonly u: KernelArray;
  /** If given, the operator acts on this, with all its coefficients frozen at u. */
  readonly change: KernelArray | undefined;
  readonly target: KernelArray;
  readonly additions: Additions | undefined;
}

/** One of the two faces of a site's cell across an axis. */
interface Face {
  readonly axis: number;
  /** −1 or 1. */
  readonly side: number;
  /** Of a padded array, times the spacing. */
  gradient(values: KernelArray): number[];
  /** Of its two sites. */
  sum(values: KernelArray): number;
}

/**
 * Across a face, the gradient is the difference of its two sites. Along it, it is the difference
 * of the cell's corners, each the mean of the sites around it.
 */
const faceOf = portable({ paddedAt }, ({ paddedAt }) => {
  return (index: number[], axis: number, side: number, sites: Sites): Face => {
    const at = (values: KernelArray, across: number, other: number, along: number): number => {
      const offset = sites.shape.map((_, a) => (a === axis ? across : a === other ? along : 0));
      return values[paddedAt(index, offset, sites)];
    };
    const gradient = (values: KernelArray): number[] =>
      sites.shape.map((_, a) => {
        const [low, high] = side < 0 ? [-1, 0] : [0, 1];
        if (a === axis) return at(values, high, a, 0) - at(values, low, a, 0);
        const central = (across: number) => at(values, across, a, 1) - at(values, across, a, -1);
        return 0.25 * (central(low) + central(high));
      });
    const sum = (values: KernelArray): number => at(values, 0, axis, 0) + at(values, side, axis, 0);
    return { axis, side, gradient, sum };
  };
});

/** The flux through a face, from P = h (∇u, −ε) there. */
type Flux = (face: Face, direction: Direction) => number;

/** Q (div(flux) + drift) at a site, where Q is the mean of Q = √(ε² + |∇u|²) over its faces. */
const scaledDivergence = portable({ dot, faceOf }, ({ dot, faceOf }) => {
  return (index: number[], { sites, epsilon, u, additions }: Pass, flux: Flux): number => {
    const floor = epsilon * sites.spacing;
    let [lengths, outflow] = [0, 0];
    for (let axis = 0; axis < sites.shape.length; axis++) {
      for (const side of [-1, 1]) {
        const face = faceOf(index, axis, side, sites);
        const p = [...face.gradient(u), -floor];
        // The root and the quotient do not wait for each other.
        const [length, inverseSquare] = [Math.sqrt(dot(p, p)), 1 / dot(p, p)];
        const inverse = length * inverseSquare;
        const n = p.map((part) => part * inverse);
        lengths += length;
        outflow += side * flux(face, { p, n, inverse, inverseSquare });
      }
    }
    if (additions?.drift !== undefined) outflow += additions.drift * sites.spacing;
    return lengths * outflow * (1 / (2 * sites.shape.length * sites.spacing ** 2));
  };
});

const store = portable({ paddedAt }, ({ paddedAt }) => {
  return (index: number[], { sites, target, additions }: Pass, value: number): void => {
    let total = value;
    if (additions?.source) {
      const [x, y = 0, z = 0] = additions.origin.map((at, a) => at + index[a] * sites.spacing);
      total += additions.source(x, y, z, additions.time);
    }
    target[paddedAt(index, [0, 0, 0], sites)] = total;
  };
});

/** w = Q div ∇γ(∇u), from 9 sites in 2D and 19 in 3D. It is the rate of mean-curvature flow. */
export const curvaturePass = portable(
  { scaledDivergence, store },
  ({ scaledDivergence, store }) =>
    (i: number, j: number, k: number, pass: Pass): void => {
      const { factor, parameters } = pass.anisotropy;
      const flux: Flux = (face, at) =>
        factor(at, face.gradient(pass.change ?? pass.u), face.axis, parameters) * at.inverse;
      store([i, j, k], pass, scaledDivergence([i, j, k], pass, flux));
    },
);

export interface WillmorePass extends Pass {
  /** The curvature pass of u, and that of `change`. */
  readonly w: KernelArray;
  readonly changeOfW: KernelArray | undefined;
}

/**
 * −Q div(E ∇w − ½ w² ∇u / Q³), where E is the Hessian of γ. Several displays of the papers lack
 * the leading minus, or the 1 / Q² in E = (I − ∇u ⊗ ∇u / Q²) / Q.
 */
export const willmorePass = portable(
  { scaledDivergence, store },
  ({ scaledDivergence, store }) =>
    (i: number, j: number, k: number, pass: WillmorePass): void => {
      const { hessian, parameters } = pass.anisotropy;
      const flux: Flux = (face, at) => {
        const slope = face.gradient(pass.change ?? pass.u)[face.axis];
        const tension = (pass.sites.spacing ** 2 / 8) * face.sum(pass.w) ** 2 * slope;
        const bending = hessian(at, face.gradient(pass.changeOfW ?? pass.w), face.axis, parameters);
        return (tension * at.inverseSquare - bending) * at.inverse;
      };
      store([i, j, k], pass, scaledDivergence([i, j, k], pass, flux));
    },
);
