export type { Absence, BranchName } from "./axisymmetric/branch.ts";
export { AxisymmetricBranch, axisymmetricRange, branchNames } from "./axisymmetric/branch.ts";
export type { AxisymmetricEquilibrium } from "./axisymmetric/equilibrium.ts";
export type { Meridian } from "./axisymmetric/meridian.ts";
