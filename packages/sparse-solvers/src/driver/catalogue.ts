import type { Resource } from "@tenel/device";
import type { SparseMatrix } from "../matrices/sparse-matrix.ts";
import { BiCGStab } from "../methods/bicgstab.ts";
import { ConjugateGradient } from "../methods/conjugate-gradient.ts";
import { Gmres } from "../methods/gmres.ts";
import { Idr } from "../methods/idr.ts";
import type { Solver, SolverOptions } from "../methods/iterative-solver.ts";
import { Minres } from "../methods/minres.ts";
import { StationaryIteration } from "../methods/stationary-iteration.ts";
import { Tfqmr } from "../methods/tfqmr.ts";
import { AlgebraicMultigrid } from "../multigrid/algebraic-multigrid.ts";
import type { Preconditioner } from "../operator.ts";
import { BlockJacobiPreconditioner } from "../preconditioners/block-jacobi.ts";
import { ChebyshevPreconditioner } from "../preconditioners/chebyshev.ts";
import { JacobiPreconditioner } from "../preconditioners/jacobi-preconditioner.ts";
import {
  IncompleteCholesky,
  IncompleteLU,
  SorPreconditioner,
  ThresholdLU,
} from "../preconditioners/triangular.ts";

/** The names that `solve` takes. */
export const methodNames = [
  "cg",
  "minres",
  "bicgstab",
  "gmres",
  "gmres-householder",
  "fgmres",
  "tfqmr",
  "idr",
  "jacobi",
  "sor",
  "lu",
  "cholesky",
] as const;
export const preconditionerNames = [
  "none",
  "jacobi",
  "block-jacobi",
  "chebyshev",
  "sor",
  "ic0",
  "ilu0",
  "ilut",
  "amg",
] as const;

export type MethodName = (typeof methodNames)[number];
export type PreconditionerName = (typeof preconditionerNames)[number];
export type DirectName = "lu" | "cholesky";

export const iterativeMethods: Record<
  Exclude<MethodName, DirectName>,
  (matrix: SparseMatrix, options: SolverOptions) => Solver
> = {
  cg: (matrix, options) => new ConjugateGradient(matrix, options),
  minres: (matrix, options) => new Minres(matrix, options),
  bicgstab: (matrix, options) => new BiCGStab(matrix, options),
  gmres: (matrix, options) => new Gmres(matrix, options),
  "gmres-householder": (matrix, options) =>
    new Gmres(matrix, { ...options, orthogonalization: "householder" }),
  fgmres: (matrix, options) => new Gmres(matrix, { ...options, flexible: true }),
  tfqmr: (matrix, options) => new Tfqmr(matrix, options),
  idr: (matrix, options) => new Idr(matrix, options),
  jacobi: (matrix, options) => new StationaryIteration(matrix, options),
  sor: (matrix, options) => new StationaryIteration(matrix, options),
};

export const preconditioners: Record<
  PreconditionerName,
  (matrix: SparseMatrix, blockSize: number) => Promise<(Preconditioner & Resource) | undefined>
> = {
  none: async () => undefined,
  jacobi: async (matrix) => new JacobiPreconditioner(matrix),
  "block-jacobi": async (matrix, blockSize) => new BlockJacobiPreconditioner(matrix, { blockSize }),
  chebyshev: (matrix) => ChebyshevPreconditioner.create(matrix),
  sor: (matrix) => SorPreconditioner.create(matrix),
  ic0: (matrix) => IncompleteCholesky.create(matrix),
  ilu0: (matrix) => IncompleteLU.create(matrix),
  ilut: (matrix) => ThresholdLU.create(matrix),
  amg: (matrix, blockSize) => AlgebraicMultigrid.create(matrix, { blockSize }),
};
