/**
 * With G(V) = −ΔV + (V³ − V) / ε², the inner problem is solved by V if U = V + τ̃ G(V). So the
 * outer one is to minimise, over V alone,
 *
 *   J = ½ ‖R‖² + ½ τ ‖G‖²,   R = V + τ̃ G − Uⁿ.
 *
 * With A = dG/dV = −Δ + (3V² − 1) / ε² and P = τ̃ R + τ G, its gradient is R + A P, and its
 * Hessian 1 + 2τ̃ A + (τ̃² + τ) A² + 6 V P / ε².
 */
import { type KernelArray, portable } from "@tenel/device";
import { type Box, laplacian, siteOf } from "../stencil.ts";

export interface NestedTerms {
  /** τ and τ̃. */
  readonly outerStep: number;
  readonly innerStep: number;
  /** 1 / ε². With 0, the flow is ∂u/∂t = −Δ²u. */
  readonly well: number;
}

interface Problem extends NestedTerms {
  readonly box: Box;
  /** Uⁿ, V, G and P. */
  readonly phase: KernelArray;
  readonly inner: KernelArray;
  readonly curvature: KernelArray;
  readonly dual: KernelArray;
}

interface Product extends Problem {
  readonly source: KernelArray;
  readonly image: KernelArray;
  readonly target: KernelArray;
  /** 1 for the whole Hessian, and 0 for the positive part that Gauss and Newton keep. */
  readonly exactness: number;
}

const remainder = (site: number, { phase, inner, curvature, innerStep }: Problem): number =>
  inner[site] + innerStep * curvature[site] - phase[site];

/** A u */
const linearised = portable(
  { laplacian, siteOf },
  ({ laplacian, siteOf }) =>
    (u: KernelArray, index: number[], { inner, well, box }: Problem): number => {
      const site = siteOf(index, box);
      return well * (3 * inner[site] ** 2 - 1) * u[site] - laplacian(u, index, box);
    },
);

const scope = { laplacian, siteOf, remainder, linearised };

export const findCurvature = portable(
  scope,
  ({ laplacian, siteOf, remainder }) =>
    (i: number, j: number, k: number, it: Problem): void => {
      const { inner, curvature, box } = it;
      const site = siteOf([i, j, k], box);
      const value = it.well * (inner[site] ** 3 - inner[site]) - laplacian(inner, [i, j, k], box);
      curvature[site] = value;
      it.dual[site] = it.innerStep * remainder(site, it) + it.outerStep * value;
    },
);

/** R² and G². */
export const squares = portable(scope, ({ remainder }) => (i: number, it: Problem) => [
  remainder(i, it) ** 2,
  it.curvature[i] ** 2,
]);

/** target = −dJ/dV */
export const findDescent = portable(
  scope,
  ({ siteOf, remainder, linearised }) =>
    (i: number, j: number, k: number, it: Problem & { target: KernelArray }): void => {
      const site = siteOf([i, j, k], it.box);
      it.target[site] = -remainder(site, it) - linearised(it.dual, [i, j, k], it);
    },
);

/** image = A source */
export const beginProduct = portable(
  scope,
  ({ siteOf, linearised }) =>
    (i: number, j: number, k: number, it: Product): void => {
      it.image[siteOf([i, j, k], it.box)] = linearised(it.source, [i, j, k], it);
    },
);

/** target = Hessian · source */
export const endProduct = portable(
  scope,
  ({ siteOf, linearised }) =>
    (i: number, j: number, k: number, it: Product): void => {
      const { source, image, innerStep, outerStep } = it;
      const site = siteOf([i, j, k], it.box);
      const second = it.exactness * 6 * it.well * it.inner[site] * it.dual[site];
      it.target[site] =
        (1 + second) * source[site] +
        2 * innerStep * image[site] +
        (innerStep ** 2 + outerStep) * linearised(image, [i, j, k], it);
    },
);

/** The inverse of the Hessian where A is −Δ + 1 / ε², between its values on and off the membrane. */
export const inverseSymbol = (eigenvalue: number, terms: NestedTerms): number => {
  const shifted = eigenvalue + terms.well;
  return 1 / ((1 + terms.innerStep * shifted) ** 2 + terms.outerStep * shifted ** 2);
};

export const moveInner = (i: number, it: Problem & { change: KernelArray; by: number }): void => {
  it.inner[i] += it.by * it.change[i];
};

/** Uⁿ⁺¹ = V + τ̃ G */
export const findPhase = (i: number, { phase, inner, curvature, innerStep }: Problem): void => {
  phase[i] = inner[i] + innerStep * curvature[i];
};
