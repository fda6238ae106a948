import { axisNames } from "@tenel/unstructured-mesh";
import { checkCorners, checkNames } from "../checks.ts";
import { brief, briefPoint } from "../figures.ts";
import { type KeyPath, type Problem, quote } from "../problems.ts";
import { checkDimension, type Located } from "./check-dimension.ts";
import type { BodyInput, DomainInput } from "./schema.ts";
import { sidesOf } from "./sides.ts";
import { axesOf } from "./space.ts";

const shapeKeys = ["box", "sphere", "cylinder", "where", "file"] as const;
const placementKeys = ["scale", "rotate", "translate"] as const;

/** What is wrong across the keys of a fluid on a grid. `others` are a kind's own vectors. */
export function checkDomain(input: DomainInput, others: readonly Located[] = []): Problem[] {
  const misfits = checkDimension(input, others);
  if (misfits.length > 0) return misfits;
  const ofDomain = checkCorners(input.domain, ["domain"]);
  return [
    ...(ofDomain.length > 0 ? ofDomain : [...checkSpacing(input), ...checkProbes(input)]),
    ...checkSides(input),
    ...checkWayOut(input),
    ...input.bodies.flatMap((body, index) => checkBody(body, ["bodies", index])),
    ...checkNames(input.bodies, "bodies"),
    ...checkNames(input.probes, "probes"),
  ];
}

function checkSpacing({ domain: { min, max, spacing } }: DomainInput): Problem[] {
  const axis = axesOf({ min, max }).find((each) => (max[each] - min[each]) * (1 + 1e-9) < spacing);
  if (axis === undefined) return [];
  const message =
    `spacing ${spacing} m is wider than the domain (${brief(max[axis] - min[axis])} m along ` +
    `${axisNames[axis]}); use a smaller one`;
  return [{ path: ["domain", "spacing"], message }];
}

function checkSides(input: DomainInput): Problem[] {
  const sides = sidesOf(input);
  return sides.flatMap(({ name, type }, side) => {
    const opposite = sides[side ^ 1];
    if (type !== "periodic" || opposite.type === "periodic") return [];
    const message = `${name} is periodic, but ${opposite.name} is not; make both periodic, or neither`;
    return [{ path: ["boundaries", name], message }];
  });
}

/**
 * The side of an inflow that only an outflow can drain, or -1. A second inflow, or a moving wall or
 * body, may draw off what the first inflow brings.
 */
export function soleInflow(input: DomainInput): number {
  const sides = sidesOf(input);
  const moving = sides.filter((side) => "velocity" in side);
  if (moving.length > 1 || input.bodies.some((body) => body.velocity)) return -1;
  return sides.findIndex(({ type }) => type === "inflow");
}

function checkWayOut(input: DomainInput): Problem[] {
  const sides = sidesOf(input);
  const side = soleInflow(input);
  if (side < 0 || sides.some(({ type }) => type === "outflow")) return [];
  const [{ name }, { name: opposite }] = [sides[side], sides[side ^ 1]];
  const message = `what flows in at ${name} has no way out; add ${opposite}: { type: outflow }`;
  return [{ path: ["boundaries", name], message }];
}

function checkBody(body: BodyInput, path: KeyPath): Problem[] {
  const { name, box, cylinder } = body;
  const given = shapeKeys.filter((key) => body[key] !== undefined);
  if (given.length !== 1) {
    const fault = given.length === 0 ? "no shape" : given.join(" and ");
    const message = `body ${quote(name)} has ${fault}; give it one of ${shapeKeys.join(", ")}`;
    return [{ path, message }];
  }
  const stray = body.file === undefined && placementKeys.find((key) => body[key] !== undefined);
  if (stray) {
    const message = `${stray} places a body from a file; give the ${given[0]} where it belongs`;
    return [{ path: [...path, stray], message }];
  }
  if (cylinder?.start.every((at, axis) => at === cylinder.end[axis])) {
    const message = `body ${quote(name)} starts where it ends; move one end of the cylinder`;
    return [{ path: [...path, "cylinder"], message }];
  }
  return box ? checkCorners(box, [...path, "box"]) : [];
}

function checkProbes({ probes, domain: { min, max } }: DomainInput): Problem[] {
  return probes.flatMap(({ name, points }, probe) =>
    points.flatMap((point, index) => {
      const axis = axesOf({ min, max }).find(
        (each) => point[each] < min[each] || point[each] > max[each],
      );
      if (axis === undefined) return [];
      const message =
        `point ${briefPoint(point)} of probe ${quote(name)} is outside the domain, where ` +
        `${axisNames[axis]} runs from ${min[axis]} to ${max[axis]} m; move it inside`;
      return [{ path: ["probes", probe, "points", index], message }];
    }),
  );
}
