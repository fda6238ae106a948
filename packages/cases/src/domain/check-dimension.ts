import { sideNames } from "@tenel/unstructured-mesh";
import { formatPath, type KeyPath, type Problem } from "../problems.ts";
import type { BodyInput, DomainInput } from "./schema.ts";

/** A point or a vector of a case, at its key. */
export type Located = readonly [KeyPath, (readonly unknown[])?];

/** `domain.min` decides whether a case is 2D or 3D, and all its other keys must agree. */
export function checkDimension(input: DomainInput, others: readonly Located[] = []): Problem[] {
  const { length: dimension } = input.domain.min;
  const count = dimension === 2 ? "two" : "three";
  const misfits = [...vectorsOf(input), ...others]
    .filter(([, vector]) => vector && vector.length !== dimension)
    .map(([path, vector]) => ({
      path,
      message:
        `${formatPath(path)} has ${vector?.length} values, but domain.min makes the case ` +
        `${dimension}D; give ${count}`,
    }));
  return [...misfits, ...(dimension === 2 ? checkPlane(input) : checkPlacements(input.bodies))];
}

function vectorsOf(input: DomainInput): Located[] {
  const { domain, boundaries, bodies, probes, initialVelocity, acceleration } = input;
  return [
    [["domain", "max"], domain.max],
    ...Object.entries(boundaries).map(
      ([name, side]): Located => [
        ["boundaries", name, "velocity"],
        side && "velocity" in side ? side.velocity : undefined,
      ],
    ),
    [["initialVelocity"], initialVelocity],
    [["acceleration"], acceleration],
    ...bodies.flatMap((body, index) =>
      vectorsOfBody(body).map(([path, vector]): Located => [["bodies", index, ...path], vector]),
    ),
    ...probes.flatMap(({ points }, probe) =>
      points.map((point, index): Located => [["probes", probe, "points", index], point]),
    ),
  ];
}

function vectorsOfBody({
  box,
  sphere,
  cylinder,
  translate,
  velocity,
  pivot,
}: BodyInput): Located[] {
  return [
    [["box", "min"], box?.min],
    [["box", "max"], box?.max],
    [["sphere", "center"], sphere?.center],
    [["cylinder", "start"], cylinder?.start],
    [["cylinder", "end"], cylinder?.end],
    [["translate"], translate],
    [["velocity"], velocity],
    [["pivot"], pivot],
  ];
}

function checkPlane({ boundaries }: DomainInput): Problem[] {
  return sideNames.flatMap((name, side) => {
    const boundary = boundaries[name];
    if (boundary && side >= 4) {
      const message = `a 2D domain has no side ${name}; remove it, or give the domain a z`;
      return [{ path: ["boundaries", name], message }];
    }
    if (boundary?.type !== "inflow" || !("turbulence" in boundary)) return [];
    const message = `the turbulence at ${name} needs a 3D domain; remove it`;
    return [{ path: ["boundaries", name, "turbulence"], message }];
  });
}

function checkPlacements(bodies: readonly BodyInput[]): Problem[] {
  return bodies.flatMap(({ scale, rotate }, index) => {
    if (Array.isArray(scale) && scale.length < 3) {
      const message = "in 3D, scale needs one factor or three";
      return [{ path: ["bodies", index, "scale"], message }];
    }
    if (typeof rotate !== "number") return [];
    const message = `in 3D, rotate needs an angle about each axis; give [0, 0, ${rotate}], say`;
    return [{ path: ["bodies", index, "rotate"], message }];
  });
}
