import {
  brief,
  briefPoint,
  checkCorners,
  checkNames,
  type KeyPath,
  type Problem,
  quote,
} from "@tenel/cases";
import { axisNames, sideNames } from "@tenel/unstructured-mesh";
import { axes } from "../space.ts";
import type { BodyInput, FlowInput } from "./schema.ts";

const shapeKeys = ["box", "sphere", "cylinder", "where"] as const;

/** What is wrong across the keys of a flow. */
export function checkFlow(input: FlowInput): Problem[] {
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

function checkSpacing({ domain: { min, max, spacing } }: FlowInput): Problem[] {
  const axis = axes.find((each) => (max[each] - min[each]) * (1 + 1e-9) < spacing);
  if (axis === undefined) return [];
  const message =
    `spacing ${spacing} m is wider than the domain (${brief(max[axis] - min[axis])} m along ` +
    `${axisNames[axis]}); use a smaller one`;
  return [{ path: ["domain", "spacing"], message }];
}

function checkSides({ boundaries }: FlowInput): Problem[] {
  return sideNames.flatMap((name, side) => {
    const opposite = sideNames[side ^ 1];
    if (boundaries[name].type !== "periodic" || boundaries[opposite].type === "periodic") return [];
    const message = `${name} is periodic, but ${opposite} is not; make both periodic, or neither`;
    return [{ path: ["boundaries", name], message }];
  });
}

/** A second inflow, or a moving wall or body, may draw off what the first inflow brings. */
function checkWayOut({ boundaries, bodies }: FlowInput): Problem[] {
  const open = sideNames.filter(
    (name) => "velocity" in boundaries[name] || boundaries[name].type === "outflow",
  );
  const [name] = open;
  if (open.length !== 1 || boundaries[name].type !== "inflow") return [];
  if (bodies.some((body) => body.velocity)) return [];
  const opposite = sideNames[sideNames.indexOf(name) ^ 1];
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
  if (cylinder && axes.every((axis) => cylinder.start[axis] === cylinder.end[axis])) {
    const message = `body ${quote(name)} starts where it ends; move one end of the cylinder`;
    return [{ path: [...path, "cylinder"], message }];
  }
  return box ? checkCorners(box, [...path, "box"]) : [];
}

function checkProbes({ probes, domain: { min, max } }: FlowInput): Problem[] {
  return probes.flatMap(({ name, points }, probe) =>
    points.flatMap((point, index) => {
      const axis = axes.find((each) => point[each] < min[each] || point[each] > max[each]);
      if (axis === undefined) return [];
      const message =
        `point ${briefPoint(point)} of probe ${quote(name)} is outside the domain, where ` +
        `${axisNames[axis]} runs from ${min[axis]} to ${max[axis]} m; move it inside`;
      return [{ path: ["probes", probe, "points", index], message }];
    }),
  );
}
