import {
  ellipsoidPatch,
  ParametrizationError,
  type Patch,
  SplineMembrane,
  torusPatch,
} from "@tenel/parametric";
import { VesicleError } from "../error.ts";
import type { RelaxationMethod, Start } from "./method.ts";

const defaultSpacing = 0.2;

function patchOf(start: Start, spacing: number): Patch {
  if (start.type === "ellipsoid") return ellipsoidPatch(start.semiAxes, spacing);
  if (start.type === "torus") return torusPatch(start.majorRadius, start.minorRadius, spacing);
  throw new VesicleError(
    "the spline method starts from an ellipsoid or a torus; for any other surface, use the " +
      "level-set or the phase-field method",
    "method",
  );
}

function refuse(error: unknown): never {
  if (!(error instanceof ParametrizationError)) throw error;
  throw new VesicleError(error.message, error.needsSmallerElements ? "spacing" : "method");
}

/** The isogeometric flow of Bartezzaghi, Dedè and Quarteroni (2017). */
export const planSpline: RelaxationMethod = (request) => {
  const { start, spacing = defaultSpacing, spontaneousCurvature } = request;
  const patch = patchOf(start, spacing);
  return {
    facts: {
      spacing: { label: "Spacing", value: spacing },
      elements: { label: "Elements", value: patch.elements.join(" × ") },
    },
    bytes: SplineMembrane.bytesFor(patch),
    leastGap: 0,
    async start(device) {
      const model = await SplineMembrane.create(device, patch, { spontaneousCurvature }).catch(
        refuse,
      );
      const step = model.step.bind(model);
      model.step = () => step().catch(refuse);
      return {
        model,
        measure: async () => model.measure(),
        surface: async () => model.surface(Math.ceil(60 / patch.elements[1])),
      };
    },
  };
};
