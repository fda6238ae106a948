import { checkDomain, checkNames, type Problem, quote } from "@tenel/cases";
import { checkRotation, vectorsOfEllipsoid } from "../../fluid/ellipsoid-keys.ts";
import type { SuspensionInput, VesicleInput } from "./schema.ts";

/** What is wrong across the keys of a suspension. */
export function checkSuspension(input: SuspensionInput): Problem[] {
  const { vesicles, domain } = input;
  const vectors = vesicles.flatMap((each, index) => vectorsOfEllipsoid(each, ["vesicles", index]));
  return [
    ...checkDomain(input, vectors),
    ...vesicles.flatMap((vesicle, index) => checkVesicle(vesicle, index, domain.min.length)),
    ...checkNames(vesicles, "vesicles"),
  ];
}

function checkVesicle(vesicle: VesicleInput, index: number, dimension: number): Problem[] {
  const { name, sphere, ellipsoid } = vesicle;
  if (!sphere === !ellipsoid) {
    const fault = sphere ? "two shapes" : "no shape";
    const message = `vesicle ${quote(name)} has ${fault}; give it a sphere or an ellipsoid`;
    return [{ path: ["vesicles", index], message }];
  }
  return checkRotation(vesicle, ["vesicles", index], dimension);
}
