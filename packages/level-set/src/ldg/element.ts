/**
 * Polynomials up to a total degree on the cell [−½, ½]ᵈ, in an orthonormal basis of Legendre
 * products. Mode 0 is the mean, and the linear modes come next. Matrices are lists of rows.
 */
export interface Element {
  /** The degree of each mode along each axis. */
  readonly modes: readonly (readonly number[])[];
  /** Gauss points, one more along each axis than the degree, and their weights. */
  readonly points: readonly (readonly number[])[];
  readonly weights: readonly number[];
  /** The modes at each point. */
  readonly values: readonly (readonly number[])[];
  /** For each axis: ∫ ψᵢ ∂ψⱼ, and the traces of the modes on the lower and the upper face. */
  readonly axes: readonly Record<
    "derivative" | "lower" | "upper",
    readonly (readonly number[])[]
  >[];
}

const legendre = (degree: number, x: number): number =>
  [1, Math.sqrt(12) * x, Math.sqrt(5) * (6 * x * x - 0.5)][degree];

/** Nodes and weights, for the degrees 1 and 2. */
const gaussRules = [
  [-1, 1].map((side) => [side / Math.sqrt(12), 1 / 2]),
  [-1, 0, 1].map((side) => [side * Math.sqrt(0.15), side === 0 ? 4 / 9 : 5 / 18]),
];

const product = (factors: readonly number[]): number => factors.reduce((a, b) => a * b, 1);
const total = (terms: readonly number[]): number => terms.reduce((a, b) => a + b, 0);

export function modeValues(modes: Element["modes"], point: readonly number[]): number[] {
  return modes.map((mode) => product(mode.map((degree, axis) => legendre(degree, point[axis]))));
}

export function createElement(dimension: number, degree: number): Element {
  const line = Array.from({ length: degree + 1 }, (_, at) => at);
  const tuples =
    dimension === 1 ? line.map((i) => [i]) : line.flatMap((j) => line.map((i) => [i, j]));
  const modes = tuples.filter((mode) => total(mode) <= degree).sort((a, b) => total(a) - total(b));
  const rule = gaussRules[degree - 1];
  const points = tuples.map((tuple) => tuple.map((at) => rule[at][0]));
  const axes = modes[0].map((_, axis) => {
    const across = (mode: readonly number[]): number => total(mode) - mode[axis];
    const trace = (x: number): number[][] =>
      line
        .slice(0, dimension === 1 ? 1 : undefined)
        .map((face) => modes.map((mode) => (across(mode) === face ? legendre(mode[axis], x) : 0)));
    const derivative = modes.map((test) =>
      modes.map((mode) => {
        const [i, j] = [test[axis], mode[axis]];
        const isCoupled = across(test) === across(mode) && j > i && (j - i) % 2 === 1;
        return isCoupled ? 2 * Math.sqrt((2 * i + 1) * (2 * j + 1)) : 0;
      }),
    );
    return { derivative, lower: trace(-0.5), upper: trace(0.5) };
  });
  return {
    modes,
    points,
    weights: tuples.map((tuple) => product(tuple.map((at) => rule[at][1]))),
    values: points.map((point) => modeValues(modes, point)),
    axes,
  };
}
