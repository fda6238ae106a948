export type { BandedData } from "./direct/banded-lu.ts";
export { BandedLU } from "./direct/banded-lu.ts";
export { SparseCholesky } from "./direct/sparse-cholesky.ts";
export type { SparseLUOptions } from "./direct/sparse-lu.ts";
export { SparseLU } from "./direct/sparse-lu.ts";
export { distributeRows } from "./distributed/distribute-rows.ts";
export type { MethodName, PreconditionerName } from "./driver/catalogue.ts";
export { methodNames, preconditionerNames } from "./driver/catalogue.ts";
export type { Refined } from "./driver/refinement.ts";
export { refine } from "./driver/refinement.ts";
export type { Solution, SolveOptions } from "./driver/solve.ts";
export { solve } from "./driver/solve.ts";
export { multiply, transpose } from "./matrices/algebra.ts";
export { assembleMatrix } from "./matrices/assembly.ts";
export { CsrMatrix } from "./matrices/csr-matrix.ts";
export type { EllpackData } from "./matrices/ellpack-matrix.ts";
export { EllpackMatrix } from "./matrices/ellpack-matrix.ts";
export type { HostMatrix, Triplets } from "./matrices/host-matrix.ts";
export { fromTriplets } from "./matrices/host-matrix.ts";
export type { CsrData, MatrixShape } from "./matrices/pattern.ts";
export { SlicedEllpackMatrix } from "./matrices/sliced-ellpack-matrix.ts";
export type { RowKernel, SparseMatrix } from "./matrices/sparse-matrix.ts";
export { BiCGStab } from "./methods/bicgstab.ts";
export { ConjugateGradient } from "./methods/conjugate-gradient.ts";
export type { GmresOptions } from "./methods/gmres.ts";
export { Gmres } from "./methods/gmres.ts";
export type { IdrOptions } from "./methods/idr.ts";
export { Idr } from "./methods/idr.ts";
export type { SolveResult, Solver, SolverOptions, StopReason } from "./methods/iterative-solver.ts";
export { Minres } from "./methods/minres.ts";
export { StationaryIteration } from "./methods/stationary-iteration.ts";
export { Tfqmr } from "./methods/tfqmr.ts";
export type { MultigridOptions } from "./multigrid/algebraic-multigrid.ts";
export { AlgebraicMultigrid } from "./multigrid/algebraic-multigrid.ts";
export type { Operator, Preconditioner, RowProduct } from "./operator.ts";
export { BlockJacobiPreconditioner } from "./preconditioners/block-jacobi.ts";
export { ChebyshevPreconditioner } from "./preconditioners/chebyshev.ts";
export { JacobiPreconditioner } from "./preconditioners/jacobi-preconditioner.ts";
export {
  IncompleteCholesky,
  IncompleteLU,
  SorPreconditioner,
  ThresholdLU,
} from "./preconditioners/triangular.ts";
export type { FailureReason } from "./solver-error.ts";
export { SolverError } from "./solver-error.ts";
