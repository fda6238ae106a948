export { gasPipelineKind } from "./gas-line/pipeline-kind.ts";
export { gasWellKind } from "./gas-line/well-kind.ts";
export { porousKind } from "./kind.ts";
export { soilAtmosphereKind } from "./soil-atmosphere/kind.ts";
