import { type KernelArray, portable } from "@tenel/device";
import type { Grid } from "./grid.ts";

/**
 * The value at a point, in m, of each of several arrays that hold one value per site of a grid.
 * Portable. Coordinates beyond the grid's dimension are ignored.
 */
export type Interpolator = (
  components: readonly KernelArray[],
  x: number,
  y: number,
  z: number,
) => number[];

export interface InterpolationOptions {
  /**
   * What happens in the half cell between the outermost sites and a side. By default the value
   * at those sites holds; `true` carries their polynomial on to the side, which keeps the order of
   * accuracy but amplifies noise. Beyond a side, its value always holds.
   */
  readonly extrapolate?: boolean;
  /** For each axis, whether it wraps around. */
  readonly periodic?: readonly boolean[];
}

interface Axis {
  readonly sites: number;
  readonly stride: number;
  /** The coordinate of the first site. */
  readonly origin: number;
  readonly inverseSpacing: number;
  readonly isPeriodic: boolean;
  /** How far past the outermost sites a point may lie, in spacings. */
  readonly margin: number;
  /** For each node a of the polynomial, 1 / Π (a - b) over the other nodes b. */
  readonly scales: readonly number[];
}

/** The sites that a point draws on along one axis, as offsets into an array, and their weights. */
interface Support {
  readonly first: number;
  readonly offsets: number[];
  readonly weights: number[];
}

const supportOf = (axis: Axis, coordinate: number): Support => {
  const { sites, stride, isPeriodic, margin, scales } = axis;
  const raw = (coordinate - axis.origin) * axis.inverseSpacing;
  const place = isPeriodic
    ? raw - sites * Math.floor(raw / sites)
    : Math.max(-margin, Math.min(raw, sites - 1 + margin));
  // Written so that even a NaN gives a valid index.
  const below = Math.floor(place > 0 ? Math.min(place, sites) : 0);
  const centred = below - ((scales.length - 1) >> 1);
  const first = isPeriodic ? centred : Math.max(0, Math.min(centred, sites - scales.length));
  const local = place - first;
  const weights = scales.map((scale, node) =>
    scales.reduce(
      (product, _, other) => (other === node ? product : product * (local - other)),
      scale,
    ),
  );
  const offsets = scales.map(
    (_, node) => stride * (isPeriodic ? (first + node + sites) % sites : node),
  );
  return { first: isPeriodic ? 0 : first * stride, offsets, weights };
};

/**
 * Tensor-product Lagrange interpolation: linear on 2 sites per axis, or cubic on 4, shifted
 * inwards near a side. An axis with fewer sites gets a lower degree. The weights are found once
 * for all components. The grid is compiled in, so make an interpolator once and reuse it.
 */
export function interpolator(
  grid: Grid,
  method: "linear" | "cubic",
  { extrapolate = false, periodic = [] }: InterpolationOptions = {},
): Interpolator {
  if (method !== "linear" && method !== "cubic") {
    throw new RangeError(`there is no interpolation "${method}"; choose linear or cubic`);
  }
  const axes = [0, 1, 2].map((axis): Axis => {
    const sites = grid.shape[axis] ?? 1;
    const isPeriodic = sites > 1 && periodic[axis] === true;
    const wanted = method === "linear" ? 2 : 4;
    return {
      sites,
      stride: grid.shape.slice(0, axis).reduce((product, extent) => product * extent, 1),
      origin: axis < grid.dimension ? grid.coordinate(axis, 0) : 0,
      inverseSpacing: 1 / grid.spacing,
      isPeriodic,
      margin: extrapolate ? 0.5 : 0,
      scales: lagrangeScales(isPeriodic ? wanted : Math.min(wanted, sites)),
    };
  });
  return portable({ axes, supportOf }, ({ axes, supportOf }): Interpolator => {
    return (components, x, y, z) => {
      const [alongX, alongY, alongZ] = [x, y, z].map((coordinate, axis) =>
        supportOf(axes[axis], axes[axis].sites > 1 ? coordinate : axes[axis].origin),
      );
      const corner = alongX.first + alongY.first + alongZ.first;
      const blend = ({ offsets, weights }: Support, value: (offset: number) => number): number => {
        let sum = weights[0] * value(offsets[0]);
        for (let node = 1; node < weights.length; node++)
          sum += weights[node] * value(offsets[node]);
        return sum;
      };
      return components.map((values) =>
        blend(alongZ, (k) =>
          blend(alongY, (j) => blend(alongX, (i) => values[corner + (k + j + i)])),
        ),
      );
    };
  });
}

function lagrangeScales(count: number): number[] {
  const nodes = Array.from({ length: count }, (_, node) => node);
  return nodes.map((a) => 1 / nodes.reduce((product, b) => product * (a === b ? 1 : a - b), 1));
}
