import {
  type KeyPath,
  type Located,
  type Problem,
  position,
  positive,
  real,
  vector,
} from "@tenel/cases";
import { z } from "zod";

/** The keys that start a vesicle or a drop as a sphere or an ellipsoid. */
export const ellipsoidKeys = {
  sphere: z.strictObject({ center: position, radius: positive("m") }).optional(),
  ellipsoid: z.strictObject({ center: position, semiAxes: vector(positive("m")) }).optional(),
  rotate: z.union([real("degrees"), z.array(real("degrees")).length(3)]).optional(),
};

export type EllipsoidInput = z.output<z.ZodObject<typeof ellipsoidKeys>>;

/** Its vectors, for `checkDomain`. */
export function vectorsOfEllipsoid(
  { sphere, ellipsoid }: EllipsoidInput,
  path: KeyPath,
): Located[] {
  return [
    [[...path, "sphere", "center"], sphere?.center],
    [[...path, "ellipsoid", "center"], ellipsoid?.center],
    [[...path, "ellipsoid", "semiAxes"], ellipsoid?.semiAxes],
  ];
}

export function checkRotation(
  { rotate }: EllipsoidInput,
  path: KeyPath,
  dimension: number,
): Problem[] {
  if (rotate === undefined || (typeof rotate === "number") === (dimension === 2)) return [];
  const message =
    dimension === 2
      ? "in 2D, rotate is one angle; give a number"
      : `in 3D, rotate needs an angle about each axis; give [0, 0, ${rotate}], say`;
  return [{ path: [...path, "rotate"], message }];
}
