import { checkDomain, checkNames, type Located, type Problem, quote } from "@tenel/cases";
import type { SuspensionInput, VesicleInput } from "./schema.ts";

/** What is wrong across the keys of a suspension. */
export function checkSuspension(input: SuspensionInput): Problem[] {
  const { vesicles, domain } = input;
  const vectors = vesicles.flatMap(({ sphere, ellipsoid }, index): Located[] => [
    [["vesicles", index, "sphere", "center"], sphere?.center],
    [["vesicles", index, "ellipsoid", "center"], ellipsoid?.center],
    [["vesicles", index, "ellipsoid", "semiAxes"], ellipsoid?.semiAxes],
  ]);
  return [
    ...checkDomain(input, vectors),
    ...vesicles.flatMap((vesicle, index) => checkVesicle(vesicle, index, domain.min.length)),
    ...checkNames(vesicles, "vesicles"),
  ];
}

function checkVesicle(vesicle: VesicleInput, index: number, dimension: number): Problem[] {
  const { name, sphere, ellipsoid, rotate } = vesicle;
  if (!sphere === !ellipsoid) {
    const fault = sphere ? "two shapes" : "no shape";
    const message = `vesicle ${quote(name)} has ${fault}; give it a sphere or an ellipsoid`;
    return [{ path: ["vesicles", index], message }];
  }
  if (rotate === undefined || (typeof rotate === "number") === (dimension === 2)) return [];
  const message =
    dimension === 2
      ? "in 2D, rotate is one angle; give a number"
      : `in 3D, rotate needs an angle about each axis; give [0, 0, ${rotate}], say`;
  return [{ path: ["vesicles", index, "rotate"], message }];
}
