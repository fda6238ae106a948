import { type Argument, portable } from "@tenel/device";
import { dot } from "../sites.ts";

/** The surface energy γ(P) of Oberhuber (2009), where P = (∇u, −ε), and ε = 1 for a graph. */
export type Anisotropy =
  /** γ = √(ε² + ∇u · G ∇u), with G symmetric and positive definite. */
  | { readonly quadratic: readonly (readonly number[])[] }
  /** γ = Σ √(Pᵢ² + r |P|²), with r > 0. Its Wulff shape is a cube with rounded edges. */
  | { readonly absolute: number }
  /** γ = (Σ |Pᵢ|ᵐ)^(1/m), with m ≥ 2. */
  | { readonly norm: number };

/** P at a face, at any scale, and what follows from it. The compiler drops what is not used. */
export interface Direction {
  readonly p: number[];
  /** P / |P|, 1 / |P| and 1 / |P|². */
  readonly n: number[];
  readonly inverse: number;
  readonly inverseSquare: number;
}

/** Element `axis` of a matrix at the unit vector n, times v. v lacks the last element. */
type Row = (
  direction: Direction,
  v: number[],
  axis: number,
  parameters: readonly number[],
) => number;

/** Both matrices scale as 1 / Q, which is left to the caller: in f32, Q³ may underflow. */
export interface KernelAnisotropy {
  /** γ*, for which ∇γ = γ* ∇u. */
  readonly factor: Row;
  readonly hessian: Row;
  readonly parameters: readonly number[];
}

const isotropic: KernelAnisotropy = {
  factor: (_, v, axis) => v[axis],
  hessian: portable({ dot }, ({ dot }): Row => {
    return ({ p, inverseSquare }, v, axis) => v[axis] - p[axis] * dot(v, p) * inverseSquare;
  }),
  parameters: [],
};

/** G v, with G stored row by row. */
const times = (g: readonly number[], v: number[], size: number): number[] =>
  v.slice(0, size).map((_, a, all) => all.reduce((sum, x, b) => sum + g[a * size + b] * x, 0));

const quadratic = {
  factor: portable({ dot, times }, ({ dot, times }): Row => {
    return ({ n }, v, axis, g) =>
      times(g, v, v.length)[axis] / Math.sqrt(n[v.length] ** 2 + dot(times(g, n, v.length), n));
  }),
  hessian: portable({ dot, times }, ({ dot, times }): Row => {
    return ({ n }, v, axis, g) => {
      const gn = times(g, n, v.length);
      const square = n[v.length] ** 2 + dot(gn, n);
      return (times(g, v, v.length)[axis] - (gn[axis] * dot(gn, v)) / square) / Math.sqrt(square);
    };
  }),
};

/** With S_k = n_k² + r and a_ik = r + δ_ik. The thesis's Hessian lacks a term on its diagonal. */
const absolute = {
  factor: (({ n }, v, axis, [r]) =>
    v[axis] *
    n.reduce((sum, x, k) => sum + (k === axis ? r + 1 : r) / Math.sqrt(x * x + r), 0)) as Row,
  hessian: portable({ dot }, ({ dot }): Row => {
    return ({ n }, v, axis, [r]) =>
      n.reduce((sum, x, k) => {
        const square = x * x + r;
        const along = r * dot(v, n) + (k < v.length ? x * v[k] : 0);
        const weight = (k === axis ? r + 1 : r) / Math.sqrt(square);
        return sum + weight * (v[axis] - (n[axis] * along) / square);
      }, 0);
  }),
};

/** One for each m, which is compiled in: a whole power up to 16 is then multiplied out. */
const norms = new Map<number, KernelAnisotropy>();

function normOf(m: number): KernelAnisotropy {
  /** γ, and |n / γ|^(m − 2). The floor keeps 0⁰ away from WebGPU, where it is undefined. */
  const powersOf = portable({ m }, ({ m }) => (n: number[]) => {
    const gamma = n.reduce((sum, x) => sum + Math.max(Math.abs(x), 1e-30) ** m, 0) ** (1 / m);
    return { gamma, powers: n.map((x) => Math.max(Math.abs(x) / gamma, 1e-30) ** (m - 2)) };
  });
  const norm = norms.get(m) ?? {
    factor: portable({ powersOf }, ({ powersOf }): Row => {
      return ({ n }, v, axis) => {
        const { gamma, powers } = powersOf(n);
        return (powers[axis] * v[axis]) / gamma;
      };
    }),
    hessian: portable({ m, powersOf }, ({ m, powersOf }): Row => {
      return ({ n }, v, axis) => {
        const { gamma, powers } = powersOf(n);
        const along = v.reduce((sum, x, b) => sum + powers[b] * n[b] * x, 0);
        return ((m - 1) * powers[axis] * (v[axis] - (n[axis] * along) / gamma ** 2)) / gamma;
      };
    }),
    parameters: [],
  };
  norms.set(m, norm);
  return norm;
}

export function kernelAnisotropy(
  choice: Anisotropy | undefined,
  dimension: number,
): KernelAnisotropy & Argument<KernelAnisotropy> {
  if (choice === undefined) return isotropic;
  const [name, ...others] = Object.keys(choice ?? {});
  if (others.length > 0 || !["quadratic", "absolute", "norm"].includes(name)) {
    throw new RangeError(
      `anisotropy is ${JSON.stringify(choice)}; give one of { quadratic }, { absolute }, { norm }`,
    );
  }
  if ("quadratic" in choice) {
    if (isDefinite(choice.quadratic, dimension)) {
      return { ...quadratic, parameters: choice.quadratic.flat() };
    }
    throw new RangeError(
      `anisotropy.quadratic must be a symmetric, positive definite ${dimension} × ${dimension} ` +
        `matrix, not ${JSON.stringify(choice.quadratic)}`,
    );
  }
  if ("absolute" in choice) {
    const r = choice.absolute;
    if (r > 0 && Number.isFinite(r)) return { ...absolute, parameters: [r] };
    throw new RangeError(`anisotropy.absolute must be positive, such as 0.01, not ${r}`);
  }
  const m = choice.norm;
  if (Number.isFinite(m) && m >= 2 && m <= 64) return normOf(m);
  throw new RangeError(`anisotropy.norm must be from 2 to 64, not ${JSON.stringify(m)}`);
}

/** By the signs of the pivots. */
function isDefinite(matrix: readonly (readonly number[])[], size: number): boolean {
  const fits = (list: unknown): boolean => Array.isArray(list) && list.length === size;
  if (!fits(matrix) || !matrix.every(fits)) return false;
  const isSound = (x: number, a: number, b: number): boolean =>
    Number.isFinite(x) && Math.abs(x - matrix[b][a]) <= 1e-12 * matrix[a][a];
  if (!matrix.every((row, a) => row.every((x, b) => isSound(x, a, b)))) return false;
  let rest = matrix;
  while (rest.length > 0) {
    const [[pivot, ...top], ...rows] = rest;
    if (!(pivot > 0)) return false;
    rest = rows.map(([first, ...row]) => row.map((x, b) => x - (first * top[b]) / pivot));
  }
  return true;
}
