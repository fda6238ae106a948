import { type Argument, type DeviceArray, type KernelArray, portable } from "@tenel/device";
import { velocityOfBoundary } from "@tenel/geometry";
import { type Quantity, quantityAt } from "@tenel/time-stepping";
import type { Boundary } from "./boundaries.ts";
import { halo, type Layout, placeAt } from "./layout.ts";
import type { StaggeredGrid } from "./staggered-grid.ts";

/** How one component goes on past one side: around, in a mirror, or turned about a value. */
interface Rule {
  kind: "wrap" | "even" | "odd";
  value?: Quantity;
}

interface Fill {
  layout: Layout;
  array: KernelArray;
  /** For each component, at the low and the high side. Several components lie on faces. */
  rules: Rule[][];
  isPeriodic: boolean[];
  fluid: KernelArray | undefined;
  time: number;
}

/** The point on a side, in m, that is nearest to a face. */
const pointOn = (index: number[], component: number, axis: number, side: number, args: Fill) =>
  [0, 1, 2].map((other) => {
    const { shape, min, spacing } = args.layout;
    if (other >= shape.length) return 0;
    const [n, at] = [shape[other], index[other] + (other === component ? 0 : 0.5)];
    if (other === axis) return min[axis] + side * n * spacing;
    if (args.isPeriodic[other]) return min[other] + (at - n * Math.floor(at / n)) * spacing;
    return min[other] + Math.max(0, Math.min(at, n)) * spacing;
  });

/** For each axis. It runs over the ghosts of the other axes too, which fills the corners. */
const fillAlong = [0, 1, 2].map((axis) =>
  portable(
    { axis, halo, placeAt, pointOn, quantityAt },
    ({ axis, halo, placeAt, pointOn, quantityAt }) =>
      (first: number, second: number, args: Fill): void => {
        const { layout, array, rules, fluid } = args;
        const [p, q] = [first - halo, second - halo];
        const index = axis === 0 ? [0, p, q] : axis === 1 ? [p, 0, q] : [p, q, 0];
        const place = placeAt(index, layout);
        const [n, step] = [layout.shape[axis], place.steps[axis]];
        rules.forEach((pair, component) => {
          const isOnSide = rules.length > 1 && component === axis;
          pair.forEach((rule, side) => {
            const [outward, inner] = [(2 * side - 1) * step, side * (n - 1) * step];
            const cell = place.face(component) + inner;
            let value = 0;
            if (rule.value !== undefined) {
              const [x, y, z] = pointOn(index, component, axis, side, args);
              value = quantityAt(rule.value, x, y, z, args.time);
              if (fluid && isOnSide) value *= fluid[place.at + inner];
            }
            const last = isOnSide && rule.kind !== "wrap" ? cell + side * step : cell;
            if (isOnSide && rule.kind === "odd") array[last] = value;
            for (let depth = 1; depth <= halo; depth++) {
              const ghost = last + depth * outward;
              const image = last - (isOnSide ? depth : depth - 1) * outward;
              if (rule.kind === "wrap") array[ghost] = array[ghost - n * outward];
              else array[ghost] = rule.kind === "odd" ? 2 * value - array[image] : array[image];
            }
          });
        });
      },
  ),
);

/**
 * What an array holds. A `change` of the velocity is zero where the velocity is given. The
 * velocity that is `carried` by the flow leaves through an outflow with its direction unchanged.
 */
type Content = "velocity" | "change" | "carried" | "pressure" | "coefficient";

function ruleOf(content: Content, boundary: Boundary, axis: number, component: number): Rule {
  const { type } = boundary;
  if (type === "periodic") return { kind: "wrap" };
  if (content === "coefficient") return { kind: "even" };
  if (content === "pressure") return { kind: type === "outflow" ? "odd" : "even" };
  const isNormal = component === axis;
  if (type === "slip") return { kind: isNormal ? "odd" : "even" };
  if (type === "outflow") return { kind: isNormal || content === "carried" ? "even" : "odd" };
  const value = content === "change" ? 0 : (velocityOfBoundary(boundary)?.[component] ?? 0);
  return { kind: "odd", value };
}

/** Fills the ghosts of a padded array, and the faces whose velocity the sides impose at a time. */
export type FillGhosts = (array: DeviceArray, time?: number) => void;

export function ghostsOf(space: StaggeredGrid, content: Content): FillGhosts {
  const { device, boundaries, layout, fluid, extents } = space;
  const isScalar = content === "pressure" || content === "coefficient";
  const components = isScalar ? [0] : [...boundaries.keys()];
  const isPeriodic = boundaries.map(([low]) => low.type === "periodic");
  const launches = boundaries.map((pair, axis) => {
    const [first, second] = extents.filter((_, other) => other !== axis);
    const rules: Argument<Rule[][]> = components.map((component) =>
      pair.map((boundary) => ruleOf(content, boundary, axis, component)),
    );
    return { range: [first, second] as const, rules };
  });
  return (array, time = 0) => {
    for (const [axis, { range, rules }] of launches.entries()) {
      device.parallelFor(range, fillAlong[axis], { layout, array, rules, isPeriodic, fluid, time });
    }
  };
}
