import { solveInPlace, zeroMatrix } from "./dense-matrix.ts";

/**
 * Clamped B-splines with simple knots at the `breaks`. On element e, between breaks e and e + 1,
 * the splines e to e + degree are not zero.
 */
export class SplineBasis {
  readonly breaks: readonly number[];
  readonly degree: number;
  readonly elements: number;
  readonly size: number;
  readonly #knots: Float64Array;
  readonly #work: Float64Array;

  constructor(breaks: readonly number[], degree: number) {
    this.breaks = breaks;
    this.degree = degree;
    this.elements = breaks.length - 1;
    this.size = this.elements + degree;
    this.#knots = Float64Array.from(
      { length: this.size + degree + 1 },
      (_, i) => breaks[Math.max(0, Math.min(this.elements, i - degree))],
    );
    this.#work = new Float64Array(degree + 1);
  }

  /** Writes a derivative of the element's splines at s into `out`, from `offset` on. */
  evaluate(element: number, s: number, derivative: number, out: Float64Array, offset = 0): void {
    const knots = this.#knots;
    const span = element + this.degree;
    out[offset] = 1;
    // Cox-de Boor, in which the last raisings of the degree differentiate.
    for (let p = 1; p <= this.degree; p++) {
      const differentiates = p > this.degree - derivative;
      let carried = 0;
      for (let j = 0; j < p; j++) {
        const low = knots[span + j + 1 - p];
        const high = knots[span + j + 1];
        const share = out[offset + j] / (high - low);
        out[offset + j] = carried + share * (differentiates ? -p : high - s);
        carried = share * (differentiates ? p : s - low);
      }
      out[offset + p] = carried;
    }
  }

  /** A derivative of the spline with these coefficients. */
  valueAt(coefficients: Float64Array, s: number, derivative = 0): number {
    const element = this.#elementOf(s);
    this.evaluate(element, s, derivative, this.#work);
    let sum = 0;
    for (let j = 0; j <= this.degree; j++) sum += this.#work[j] * coefficients[element + j];
    return sum;
  }

  /** The coefficients of the spline that equals f at the Greville points, and so at both ends. */
  interpolate(f: (s: number) => number): Float64Array {
    const matrix = zeroMatrix(this.size);
    const values = new Float64Array(this.size);
    for (let i = 0; i < this.size; i++) {
      let s = 0;
      for (let j = 1; j <= this.degree; j++) s += this.#knots[i + j];
      s /= this.degree;
      const element = this.#elementOf(s);
      this.evaluate(element, s, 0, matrix[i], element);
      values[i] = f(s);
    }
    return solveInPlace(matrix, values);
  }

  #elementOf(s: number): number {
    let element = 0;
    while (element < this.elements - 1 && s >= this.breaks[element + 1]) element++;
    return element;
  }
}
