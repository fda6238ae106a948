import { checkCorners, formatPath, type KeyPath, type Problem } from "@tenel/cases";
import type { VesicleInput } from "../case/schema.ts";

const ofRelaxation: readonly KeyPath[] = [
  ...["ellipsoid", "torus", "file"].map((key) => ["start", key]),
  ...["method", "spontaneousCurvature", "margin"].map((key) => [key]),
  ["time", "tolerance"],
];
const ofOsmosis: readonly KeyPath[] = [
  ["start", "outline"],
  ["time", "step"],
];
const needed: readonly KeyPath[] = [...ofOsmosis, ["time", "end"], ["spacing"]];

/** A case has the keys of osmosis or those of a relaxation, but not both. */
export function checkOsmosis(input: VesicleInput): Problem[] {
  const isGiven = (path: KeyPath): boolean =>
    path.reduce<unknown>((at, key) => (at as Record<string, unknown>)[key], input) !== undefined;
  const each = (paths: readonly KeyPath[], fault: string): Problem[] =>
    paths.map((path) => ({ path, message: `${formatPath(path)} ${fault}` }));
  if (!input.osmosis) {
    return each(ofOsmosis.filter(isGiven), "belongs to osmosis; add that key, or remove this one");
  }
  return [
    ...each(ofRelaxation.filter(isGiven), "does not go with osmosis; remove one of the two"),
    ...each(
      needed.filter((path) => !isGiven(path)),
      "is missing, and osmosis needs it; add it",
    ),
    ...checkCorners(input.osmosis.domain, ["osmosis", "domain"]),
  ];
}
