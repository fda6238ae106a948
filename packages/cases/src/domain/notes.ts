import type { Grid } from "@tenel/ndarray";
import { briefPoint } from "../figures.ts";
import { quote } from "../problems.ts";
import { type Body, contains } from "./bodies.ts";
import type { DomainInput } from "./schema.ts";
import { spreadOver } from "./space.ts";

export function describeDomain({ domain }: DomainInput, grid: Grid): string[] {
  if (grid.max.every((at, a) => Math.abs(at - domain.max[a]) < 1e-6 * grid.spacing)) return [];
  return [`domain.max moves to ${briefPoint(grid.max)} m, to hold a whole number of sites`];
}

/** Tells of probes that lie too deep in a body to read any fluid. */
export function describeProbes(
  { probes }: DomainInput,
  { spacing }: Grid,
  bodies: readonly Body[],
): string[] {
  return probes.flatMap(({ name, points }) => {
    for (const point of points) {
      const [min, max] = [-1, 1].map((way) => point.map((at) => at + 0.75 * way * spacing));
      const around = spreadOver({ min, max }, 3);
      const body = bodies.find((each) => around.every((near) => contains(each, near)));
      if (!body) continue;
      return (
        `point ${briefPoint(point)} of probe ${quote(name)} lies in body ${quote(body.name)}, ` +
        "where the flow's fields are zero"
      );
    }
    return [];
  });
}
