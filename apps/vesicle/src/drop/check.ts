import { checkDomain, type KeyPath, type Problem } from "@tenel/cases";
import { isSteady } from "@tenel/time-stepping";
import { checkRotation, vectorsOfEllipsoid } from "../fluid/ellipsoid-keys.ts";
import type { DropInput, ShapeInput } from "./schema.ts";

const shapeKeys = ["sphere", "ellipsoid", "level"] as const;

/** What is wrong across the keys of a case of drops. */
export function checkDrop(input: DropInput): Problem[] {
  const { drops, domain } = input;
  const vectors = drops.flatMap((each, index) => vectorsOfEllipsoid(each, ["drops", index]));
  return [
    ...checkDomain(input, vectors),
    ...drops.flatMap((each, index) => checkShape(each, ["drops", index], domain.min.length)),
    ...checkFixedArea(input),
  ];
}

function checkShape(shape: ShapeInput, path: KeyPath, dimension: number): Problem[] {
  const given = shapeKeys.filter((key) => shape[key] !== undefined);
  if (given.length !== 1) {
    const fault = given.length === 0 ? "no shape" : given.join(" and ");
    return [{ path, message: `this drop has ${fault}; give it one of ${shapeKeys.join(", ")}` }];
  }
  const { level, rotate } = shape;
  if (level === undefined) return checkRotation(shape, path, dimension);
  if (typeof level === "number" || !isSteady(level)) {
    const message =
      'level must be a formula in x, y and z that is negative inside, such as "x^2 + y^2 - 1"';
    return [{ path: [...path, "level"], message }];
  }
  const message = "rotate turns an ellipsoid; write the level as it should lie";
  return rotate === undefined ? [] : [{ path: [...path, "rotate"], message }];
}

function checkFixedArea({ interface: { fixedArea, rigidity }, drops }: DropInput): Problem[] {
  if (!fixedArea) return [];
  const path = ["interface", "fixedArea"];
  if (!rigidity) {
    const message = "a slack membrane without bending crumples; give interface.rigidity too";
    return [{ path, message }];
  }
  if (drops.length === 1) return [];
  const message =
    "only the total area is held, so several vesicles would trade theirs; give one drop, or use " +
    "kind: suspension";
  return [{ path, message }];
}
