/** The nodes of a closed plane curve. Segment i runs from node i − 1 to node i. */
export type Polygon = Readonly<Record<"x" | "y", Float64Array>>;

/** Of the polygon through a curve's nodes. */
export interface CurveMeasures {
  /** In m. */
  readonly length: number;
  /** In m². It is negative if the curve runs clockwise. */
  readonly area: number;
  /** W = ½ ∫ k² ds, in 1/m. */
  readonly energy: number;
  /** The whole turns of the tangent: 1 for a simple counter-clockwise curve. */
  readonly turningNumber: number;
}

/** Element i of a periodic list, for i from −length on. */
export const cyclic = (values: Float64Array, i: number): number =>
  values[(i + values.length) % values.length];

export const sum = (values: Float64Array): number => values.reduce((all, value) => all + value, 0);

export function segmentLengths({ x, y }: Polygon): Float64Array {
  return x.map((_, i) =>
    Math.sqrt((x[i] - cyclic(x, i - 1)) ** 2 + (y[i] - cyclic(y, i - 1)) ** 2),
  );
}

/** The length that belongs to each node: half of each of its segments. */
export function dualLengths(segments: Float64Array): Float64Array {
  return segments.map((length, i) => (length + cyclic(segments, i + 1)) / 2);
}

/** The radius of the circle that is as long as the curve. */
export const sizeOf = (curve: Polygon): number => sum(segmentLengths(curve)) / (2 * Math.PI);

/** The angle by which the curve turns left at each node. */
export function turningAngles({ x, y }: Polygon): Float64Array {
  return x.map((_, i) => {
    const [ax, ay] = [x[i] - cyclic(x, i - 1), y[i] - cyclic(y, i - 1)];
    const [bx, by] = [cyclic(x, i + 1) - x[i], cyclic(y, i + 1) - y[i]];
    return Math.atan2(ax * by - ay * bx, ax * bx + ay * by);
  });
}

export function nodeCurvatures(curve: Polygon): Float64Array {
  const duals = dualLengths(segmentLengths(curve));
  return turningAngles(curve).map((angle, i) => angle / duals[i]);
}

export function measurePolygon(curve: Polygon): CurveMeasures {
  const { x, y } = curve;
  const angles = turningAngles(curve);
  return {
    length: sum(segmentLengths(curve)),
    area: sum(x.map((_, i) => (x[i] - x[0]) * (cyclic(y, i + 1) - cyclic(y, i - 1)))) / 2,
    energy: sum(nodeCurvatures(curve).map((curvature, i) => curvature * angles[i])) / 2,
    turningNumber: Math.round(sum(angles) / (2 * Math.PI)) || 0,
  };
}

/** Σ weights[p] · curves[p], node by node. */
export function combine(weights: readonly number[], curves: readonly Polygon[]): Polygon {
  const along = (axis: "x" | "y"): Float64Array =>
    curves[0][axis].map((_, i) =>
      weights.reduce((all, weight, p) => all + weight * curves[p][axis][i], 0),
    );
  return { x: along("x"), y: along("y") };
}

/** The schemes' stencils span five nodes. */
const leastNodes = 5;

export function polygonThrough(points: readonly (readonly number[])[]): Polygon {
  if (!(points?.length >= leastNodes)) {
    throw new RangeError(`points must list at least ${leastNodes} nodes, each as [x, y]`);
  }
  const bad = points.findIndex((point) => point?.length !== 2 || !point.every(Number.isFinite));
  if (bad >= 0) {
    const given = Array.isArray(points[bad]) ? `[${points[bad]}]` : JSON.stringify(points[bad]);
    throw new RangeError(`points[${bad}] must be [x, y], not ${given}`);
  }
  const along = (axis: number): Float64Array => Float64Array.from(points, (point) => point[axis]);
  const curve = { x: along(0), y: along(1) };
  const least = 1e-12 * sizeOf(curve);
  const twice = segmentLengths(curve).findIndex((length) => length <= least);
  if (twice >= 0) {
    const before = (twice || points.length) - 1;
    throw new RangeError(
      `points[${before}] and points[${twice}] coincide; leave one out (the curve closes by itself)`,
    );
  }
  const cusp = turningAngles(curve).findIndex((angle) => Math.abs(angle) > Math.PI - 1e-9);
  if (cusp >= 0) throw new RangeError(`the curve doubles back at points[${cusp}]; round it off`);
  return curve;
}
