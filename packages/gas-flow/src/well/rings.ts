import type { Reservoir } from "./options.ts";

/** A reservoir as rings around its nodes. Those at the two ends are half as wide. */
export interface Rings {
  /** In m. */
  readonly nodes: Float64Array;
  /** Of the rock with its pores, in m³. */
  readonly volumes: Float64Array;
  /** 2πH / ln(r₊/r₋) between each two nodes, in m: exact for a steady flow, however wide they are. */
  readonly shapeFactors: Float64Array;
}

export function ringsOf(reservoir: Reservoir, cells: number, grading?: number): Rings {
  const { wellRadius, outerRadius, thickness } = reservoir;
  const rate = grading ? Math.log(grading) : Math.log(outerRadius / wellRadius) / cells;
  const share = (i: number): number =>
    rate === 0 ? i / cells : Math.expm1(rate * i) / Math.expm1(rate * cells);
  const nodes = new Float64Array(cells + 1).map(
    (_, i) => wellRadius + (outerRadius - wellRadius) * share(i),
  );
  nodes[cells] = outerRadius;
  if (!(Math.min(nodes[1] / nodes[0], outerRadius / nodes[cells - 1]) > 1 + 1e-7)) {
    throw new RangeError(
      `the narrowest of ${cells} rings has next to no width; use fewer cells, or a grading nearer 1`,
    );
  }
  const edge = (i: number): number => (nodes[Math.max(i - 1, 0)] + nodes[Math.min(i, cells)]) / 2;
  return {
    nodes,
    volumes: nodes.map((_, i) => Math.PI * thickness * (edge(i + 1) ** 2 - edge(i) ** 2)),
    shapeFactors: nodes.slice(1).map((r, i) => (2 * Math.PI * thickness) / Math.log(r / nodes[i])),
  };
}
