// For Tenel's own packages, and no part of the public API.

export { type MembraneEnergies, Membranes, requireMaterial } from "./membranes/membranes.ts";
export {
  type MembraneMaterial,
  relaxationTime,
  type Strain,
  stableStep,
} from "./membranes/step-limit.ts";
export { requireOsmoticInterface } from "./osmotic/osmotic-options.ts";
