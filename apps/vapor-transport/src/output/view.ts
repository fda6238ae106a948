import {
  axesOf,
  type Body,
  centreOf,
  extentsOf,
  nearestPlane,
  overlap,
  sidesOf,
} from "@tenel/cases";
import type { Bounds } from "@tenel/geometry";
import type { Grid } from "@tenel/ndarray";
import type { FlowInput } from "../flow/schema.ts";

/** A body whose place is known. */
export interface Obstacle {
  readonly name: string;
  readonly bounds: Bounds;
}

/** How a report looks at a flow. */
export interface View {
  /** Whether an inflow or an acceleration gives the flow a direction. */
  readonly hasStream: boolean;
  /** The axis of the main stream, or else x. */
  readonly along: number;
  /** 1 if the stream runs towards greater coordinates, else -1. */
  readonly sense: number;
  /** The vertical axis of the centre plane. */
  readonly up: number;
  /** The normal of the centre plane; none in 2D. */
  readonly across?: number;
  readonly obstacles: readonly Obstacle[];
  /** The obstacles with their wakes, or else the whole domain. */
  readonly focus: Bounds;
  /** On the centre plane, and on the plane normal to `up` that is shown too. */
  readonly centre: readonly number[];
}

/** How far the focus reaches beyond the obstacles, in their greatest extent across the stream. */
const reach = { upstream: 1, downstream: 5, sideways: 1 };

export function chooseView(input: FlowInput, grid: Grid, bodies: readonly Body[]): View {
  const { hasStream, along, sense } = mainStream(input);
  const axes = axesOf(grid);
  const [lower, upper] = axes.filter((axis) => axis !== along);
  // z is up, unless the domain is a thin slab normal to it.
  const isSlab = upper === undefined || 4 * grid.shape[upper] <= grid.shape[lower];
  const [up, across] = isSlab ? [lower, upper] : [upper, lower];
  const obstacles = bodies.flatMap(({ name, bounds }) => (bounds ? [{ name, bounds }] : []));
  const view = { hasStream, along, sense, up, across, obstacles };
  if (obstacles.length === 0) return { ...view, focus: grid, centre: centreOf(grid) };

  const boxes = obstacles.map(({ bounds }) => bounds);
  const size = Math.max(...boxes.map(extentsOf).flatMap((each) => each.toSpliced(along, 1)));
  const edge = (axis: number, outwards: number, at: number): number => {
    const alongStream = outwards === sense ? reach.downstream : reach.upstream;
    const margin = size * (axis === along ? alongStream : reach.sideways);
    return nearestPlane(grid, axis, at + outwards * margin);
  };
  const min = axes.map((axis) => edge(axis, -1, Math.min(...boxes.map((b) => b.min[axis]))));
  const max = axes.map((axis) => edge(axis, 1, Math.max(...boxes.map((b) => b.max[axis]))));
  const [first] = boxes;
  const centre = centreOf(first);
  // What stands on the floor is cut low, where its wake meets the boundary layer.
  const isOnFloor = first.min[up] < grid.min[up] + grid.spacing / 2;
  if (isOnFloor) centre[up] = first.min[up] + extentsOf(first)[up] / 8;
  return { ...view, focus: overlap({ min, max }, grid) ?? grid, centre };
}

/** From the first inflow, or else the acceleration, or else along x. */
function mainStream(input: FlowInput): Pick<View, "hasStream" | "along" | "sense"> {
  const side = sidesOf(input).findIndex(({ type }) => type === "inflow");
  if (side >= 0) return { hasStream: true, along: side >> 1, sense: side & 1 ? -1 : 1 };
  const { acceleration = [] } = input;
  const strengths = acceleration.map(Math.abs);
  const along = Math.max(0, strengths.indexOf(Math.max(...strengths)));
  return { hasStream: strengths.some(Boolean), along, sense: acceleration[along] < 0 ? -1 : 1 };
}
