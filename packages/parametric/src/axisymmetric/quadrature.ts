import { type GaussRule, gaussRule } from "../gauss-rule.ts";
import { SplineBasis } from "../spline-basis.ts";

const degree = 5;
/** How many splines are not zero at a point. */
export const support = degree + 1;
export const nodesPerElement = 7;

let rule: GaussRule | undefined;

/** Quintic splines on [0, 1], with their values and slopes at the Gauss nodes of each element. */
export class Quadrature {
  readonly basis: SplineBasis;
  readonly rule: GaussRule;
  readonly count: number;
  readonly nodes: Float64Array;
  readonly weights: Float64Array;
  /** `support` numbers for each node. */
  readonly values: Float64Array;
  readonly slopes: Float64Array;

  constructor(breaks: readonly number[]) {
    rule ??= gaussRule(nodesPerElement);
    this.rule = rule;
    this.basis = new SplineBasis(breaks, degree);
    this.count = this.basis.elements * nodesPerElement;
    this.nodes = new Float64Array(this.count);
    this.weights = new Float64Array(this.count);
    this.values = new Float64Array(this.count * support);
    this.slopes = new Float64Array(this.count * support);
    for (let q = 0; q < this.count; q++) {
      const element = elementOf(q);
      const width = breaks[element + 1] - breaks[element];
      this.nodes[q] = breaks[element] + width * rule.nodes[q % nodesPerElement];
      this.weights[q] = width * rule.weights[q % nodesPerElement];
      this.basis.evaluate(element, this.nodes[q], 0, this.values, q * support);
      this.basis.evaluate(element, this.nodes[q], 1, this.slopes, q * support);
    }
  }

  /** A spline, or its slope, at the nodes: `table` is `values` or `slopes`. */
  combine(table: Float64Array, coefficients: Float64Array): Float64Array {
    const result = new Float64Array(this.count);
    for (let q = 0; q < this.count; q++) {
      const first = elementOf(q);
      for (let j = 0; j < support; j++)
        result[q] += table[q * support + j] * coefficients[first + j];
    }
    return result;
  }

  /** The weight of node k in the integral from the start of their element to node q. */
  partialWeight(q: number, k: number): number {
    const j = k % nodesPerElement;
    return (
      (this.rule.partialWeights[q % nodesPerElement][j] * this.weights[k]) / this.rule.weights[j]
    );
  }

  /** The integral of f from 0 to each node. */
  integrate(f: Float64Array): Float64Array {
    const result = new Float64Array(this.count);
    for (let start = 0, before = 0; start < this.count; start += nodesPerElement) {
      const end = start + nodesPerElement;
      for (let q = start; q < end; q++) {
        result[q] = before;
        for (let k = start; k < end; k++) result[q] += this.partialWeight(q, k) * f[k];
      }
      for (let k = start; k < end; k++) before += this.weights[k] * f[k];
    }
    return result;
  }
}

/** The element of a node, which is also the first spline that is not zero there. */
export function elementOf(node: number): number {
  return Math.floor(node / nodesPerElement);
}
