import { chooseShape, type Survey, spheroid } from "@tenel/vesicle";
import type { CaseSource, Commands } from "../protocol.ts";

/** The case that relaxes the spheroid which is most like the chosen equilibrium. */
export function relaxationCase(
  { reducedVolume, branch, method }: Commands["relax"],
  survey: Survey,
): CaseSource {
  const goal = chooseShape(survey, { branch });
  // No spheroid becomes a stomatocyte, and a flat one touches itself where there is no oblate.
  const isFlat =
    goal.branch !== "prolate" && survey.found.some(({ branch }) => branch === "oblate");
  const axes = spheroid(reducedVolume, isFlat ? "oblate" : "prolate");
  const content = `# A spheroid with a reduced volume of ${reducedVolume} relaxes at a fixed area and volume.
kind: vesicle

start:
  ellipsoid: { semiAxes: [${axes.map((axis) => axis.toPrecision(7)).join(", ")}] }

method: ${method}
${method === "spline" ? "spacing: 0.4   # twice the default, to be quick enough to watch\n" : ""}`;
  return { name: "vesicle.yaml", content, files: new Map() };
}
