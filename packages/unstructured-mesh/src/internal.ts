// For Tenel's own packages, and no part of the public API.
export { indicesWhere, listOf, selectLists } from "./incidence.ts";
export { matchMaterials, requireMaterials } from "./materials.ts";
