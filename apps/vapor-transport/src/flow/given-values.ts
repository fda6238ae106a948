import { briefPoint, CaseError, formatPath, type KeyPath } from "@tenel/cases";
import type { Bounds } from "@tenel/geometry";
import type { Quantity } from "@tenel/time-stepping";
import { spreadOver } from "../space.ts";
import { type Body, contains } from "./bodies.ts";

const pointsPerAxis = 11;

/**
 * The greatest magnitude of a scalar or vector of a case at time 0, from points spread over the
 * fluid in a box. Throws a `CaseError` where it is no number, which would only show as a blow-up.
 */
export function surveyValue(
  components: readonly Quantity[],
  path: KeyPath,
  bounds: Bounds,
  bodies: readonly Body[],
): number {
  let largest = 0;
  for (const point of spreadOver(bounds, pointsPerAxis)) {
    if (bodies.some((body) => contains(body, point))) continue;
    const [x, y, z = 0] = point;
    const values = components.map((each) => (typeof each === "number" ? each : each(x, y, z, 0)));
    const broken = values.find((value) => !Number.isFinite(value));
    if (broken !== undefined) {
      const message =
        `${formatPath(path)} comes to ${broken} at ${briefPoint(point)} m; make the formula ` +
        "finite there, with max() or clamp() for instance";
      throw new CaseError([{ path, message }]);
    }
    largest = Math.max(largest, Math.hypot(...values));
  }
  return largest;
}
