// For Tenel's own packages, and no part of the public API.
export { createHostArray } from "./element-types.ts";
export { requireOneRank } from "./one-rank.ts";
export {
  requireChoice,
  requireF64,
  requireKnownKeys,
  requireNonNegative,
  requirePositive,
} from "./requirements.ts";
export { allGather, firstGiven, firstRows, together, valueOfRank } from "./together.ts";
