import { CaseError, type CaseKind, type KeyPath, meshFileAt, type PlanContext } from "@tenel/cases";
import { VesicleError } from "../error.ts";
import { checkOsmosis } from "../osmosis/check.ts";
import { osmoticGrowth, osmoticShrinkage } from "../osmosis/examples.ts";
import { type OsmosisInput, planOsmosis } from "../osmosis/plan.ts";
import type { Start } from "../relaxation/method.ts";
import { methodFor, planRelaxation, precisionOf } from "../relaxation/plan.ts";
import { redBloodCell } from "./red-blood-cell.ts";
import { vesicleRun } from "./run.ts";
import { type VesicleInput, vesicleSchema } from "./schema.ts";

const kind: CaseKind<VesicleInput> = {
  name: "vesicle",
  description: "A closed membrane that relaxes its bending energy, or swells or shrinks by osmosis",
  schema: vesicleSchema,
  examples: [redBloodCell, osmoticGrowth, osmoticShrinkage],
  timeUnit: "",
  precision(input) {
    if (input.osmosis) return "f64";
    return precisionOf(methodFor(input.start.file ? "surface" : "ellipsoid", input));
  },
  check(input) {
    const problems = checkOsmosis(input);
    if (input.osmosis || problems.length > 0 || Object.keys(input.start).length === 1) {
      return problems;
    }
    return [{ path: ["start"], message: "start needs one of ellipsoid, torus and file; give one" }];
  },
  async plan(input, context) {
    if (input.osmosis) return planOsmosis(input as OsmosisInput, context);
    const { start, notes } = await startOf(input, context);
    const options = { ...input, tolerance: input.time.tolerance };
    const plan = await atKeys(input, async () => planRelaxation(start, options));
    return {
      facts: plan.facts,
      notes,
      bytes: plan.bytes,
      sizeKey: ["spacing"],
      start: async () => vesicleRun(await atKeys(input, () => plan.start(context.device)), input),
    };
  },
};

/** The kind `vesicle`, with its examples, for `readCase`. */
export const vesicleKind: CaseKind = kind;

async function startOf(
  { start: { ellipsoid, torus, file = "" } }: VesicleInput,
  context: PlanContext,
): Promise<{ start: Start; notes: readonly string[] }> {
  if (torus) return { start: { type: "torus", ...torus }, notes: [] };
  if (ellipsoid) {
    const [a, b, c] = ellipsoid.semiAxes;
    return { start: { type: "ellipsoid", semiAxes: [a, b, c] }, notes: [] };
  }
  const { mesh, warnings } = await meshFileAt(context, file, ["start", "file"]);
  return { start: { type: "surface", mesh }, notes: warnings };
}

/** Reports a refusal at the option that it is about, or else at the start. */
async function atKeys<T>(input: VesicleInput, work: () => Promise<T>): Promise<T> {
  try {
    return await work();
  } catch (error) {
    if (!(error instanceof VesicleError)) throw error;
    const { option, message } = error;
    const isGiven = option !== undefined && option in input;
    const path: KeyPath = isGiven ? [option] : ["start", ...Object.keys(input.start)];
    const { file } = input.start;
    throw new CaseError([{ path, message: file && !isGiven ? `${file}: ${message}` : message }]);
  }
}
