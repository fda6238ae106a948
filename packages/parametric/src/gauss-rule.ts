/** Gauss-Legendre quadrature on [0, 1]. */
export interface GaussRule {
  readonly nodes: readonly number[];
  readonly weights: readonly number[];
  /** Row i holds the weights of the integral from 0 to node i. */
  readonly partialWeights: readonly (readonly number[])[];
}

export function gaussRule(count: number): GaussRule {
  const nodes: number[] = [];
  const weights: number[] = [];
  for (let i = 0; i < count; i++) {
    let x = -Math.cos((Math.PI * (i + 0.75)) / (count + 0.5));
    let slope = 0;
    for (let iteration = 0; iteration < 6; iteration++) {
      let [before, legendre] = [1, x];
      for (let n = 2; n <= count; n++) {
        [before, legendre] = [legendre, ((2 * n - 1) * x * legendre - (n - 1) * before) / n];
      }
      slope = (count * (x * legendre - before)) / (x * x - 1);
      x -= legendre / slope;
    }
    nodes.push((1 + x) / 2);
    weights.push(1 / ((1 - x * x) * slope * slope));
  }
  const lagrange = (j: number, x: number): number =>
    nodes.reduce((all, node, k) => (k === j ? all : (all * (x - node)) / (nodes[j] - node)), 1);
  const partialWeights = nodes.map((end) =>
    nodes.map(
      (_, j) => end * nodes.reduce((sum, x, k) => sum + weights[k] * lagrange(j, end * x), 0),
    ),
  );
  return { nodes, weights, partialWeights };
}
