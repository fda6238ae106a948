import type { Grid } from "@tenel/ndarray";

/** Where a vesicle is. In 2D a volume is an area, in m². */
export interface VesiclePlacement {
  /** ∫ (1 + φ) / 2, which the scheme keeps exactly, in m³. */
  readonly diffuseVolume: number;
  /** Within the membrane, in m³. It leaks as far as φ departs from ±1 away from the membrane. */
  readonly volume: number;
  /** Of that volume, in m. Along a periodic axis it is wrapped into the domain. */
  readonly center: readonly number[];
  /** The distance to each side of the domain, from xMin on, in m; Infinity if it is periodic. */
  readonly clearances: readonly number[];
  /** In 2D, the angle from x to the long axis, in radians from −π/2 to π/2. */
  readonly inclination?: number;
  /** The share of the volume that lies well inside another vesicle, or in a body. */
  readonly overlap: number;
}

interface Space {
  readonly grid: Grid;
  readonly periodic: readonly boolean[];
  readonly solid: ArrayLike<number>;
}

/** A step from 0 to 1 across the membrane that the bulk values of φ do not reach. */
const insideOf = (phase: number): number => Math.max(0, Math.min(1, 0.5 + phase / 1.6));

export function placementOf(
  { grid, periodic, solid }: Space,
  phase: ArrayLike<number>,
  others: readonly ArrayLike<number>[],
): VesiclePlacement {
  const sites: number[] = [];
  let diffuse = 0;
  for (let site = 0; site < grid.size; site++) {
    diffuse += (1 + phase[site]) / 2;
    if (insideOf(phase[site]) > 0) sites.push(site);
  }
  const count = sites.reduce((sum, site) => sum + insideOf(phase[site]), 0);
  const mean = (value: (each: number) => number): number =>
    sites.reduce((sum, site, each) => sum + insideOf(phase[site]) * value(each), 0) / count;

  const points = sites.map((site) => grid.position(site));
  const center = grid.min.map((low, axis) => {
    if (!periodic[axis]) return mean((each) => points[each][axis]);
    // The mean on a circle says which image of each site belongs to the vesicle.
    const period = grid.max[axis] - low;
    const turn = (2 * Math.PI) / period;
    const [sine, cosine] = [Math.sin, Math.cos].map((f) => mean((i) => f(turn * points[i][axis])));
    const near = Math.atan2(sine, cosine) / turn;
    for (const point of points) point[axis] -= period * Math.round((point[axis] - near) / period);
    return mean((each) => points[each][axis]);
  });
  const moment = (a: number, b: number): number =>
    mean((each) => (points[each][a] - center[a]) * (points[each][b] - center[b]));
  const isCovered = (site: number): boolean =>
    phase[site] > 0 && (solid[site] > 0 || others.some((other) => other[site] > 0.5));
  const inner = points.filter((_, each) => phase[sites[each]] > 0);
  const gapTo = (axis: number, side: number): number =>
    inner.reduce((gap, point) => Math.min(gap, Math.abs(point[axis] - side)), Infinity) -
    grid.spacing / 2;
  const cell = grid.spacing ** grid.dimension;
  return {
    diffuseVolume: diffuse * cell,
    volume: count * cell,
    center: center.map((at, axis) => {
      const period = grid.max[axis] - grid.min[axis];
      return at - period * Math.floor((at - grid.min[axis]) / period);
    }),
    clearances: periodic.flatMap((wraps, axis) =>
      [grid.min[axis], grid.max[axis]].map((side) => (wraps ? Infinity : gapTo(axis, side))),
    ),
    ...(grid.dimension === 2 && {
      inclination: Math.atan2(2 * moment(0, 1), moment(0, 0) - moment(1, 1)) / 2,
    }),
    overlap: mean((each) => Number(isCovered(sites[each]))),
  };
}
