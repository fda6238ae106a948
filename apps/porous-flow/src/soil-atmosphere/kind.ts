import type { CaseKind } from "@tenel/cases";
import { soilAtmosphere } from "../examples/soil-atmosphere.ts";
import { vaporFront } from "../examples/vapor-front.ts";
import { checkSoilAtmosphere } from "./check.ts";
import { planCase } from "./plan.ts";
import { type SoilAtmosphereInput, soilAtmosphereSchema } from "./schema.ts";

const kind: CaseKind<SoilAtmosphereInput> = {
  name: "soil-atmosphere",
  description: "A vapour in soil and in the air above it, with heat and gravity",
  schema: soilAtmosphereSchema,
  examples: [soilAtmosphere, vaporFront],
  precision: () => "f64",
  check: checkSoilAtmosphere,
  plan: planCase,
};

/** The kind `soil-atmosphere`, with its examples, for `readCase`. */
export const soilAtmosphereKind: CaseKind = kind;
