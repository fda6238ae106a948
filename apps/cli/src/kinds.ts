import type { CaseKind } from "@tenel/cases";
import { gasPipelineKind, gasWellKind, porousKind, soilAtmosphereKind } from "@tenel/porous-flow";
import { flowKind, vaporKind } from "@tenel/vapor-transport";
import { dropKind, suspensionKind, vesicleKind } from "@tenel/vesicle";

export const builtInKinds: readonly CaseKind[] = [
  flowKind,
  vaporKind,
  porousKind,
  gasWellKind,
  gasPipelineKind,
  soilAtmosphereKind,
  vesicleKind,
  dropKind,
  suspensionKind,
];
