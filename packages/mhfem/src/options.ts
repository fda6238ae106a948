import type { Resource } from "@tenel/device";
import type { Preconditioner, SparseMatrix } from "@tenel/sparse-solvers";
import type { Coefficient, Material } from "./coefficient.ts";
import type { Equation } from "./equation.ts";

/** Lets the model choose the length of its steps, and try a step again that fails. */
export interface StepControl {
  /** In s. A step that fails at this length throws. By default a millionth of the first. */
  readonly minTimeStep?: number;
  /** In s. By default the first `timeStep`. */
  readonly maxTimeStep?: number;
  /** By the name of a field: the most that one step may change it in any cell. */
  readonly maxChange?: Readonly<Record<string, number>>;
  /** Times on which a step must end, in s. */
  readonly stops?: readonly number[];
}

/** How to solve, whatever the equations are. */
export interface SolverOptions {
  /** Of advection. `explicit`, the default, needs a Courant number of at most 1. */
  readonly upwind?: "explicit" | "implicit";
  /**
   * Whether local matrices are integrated at the cell's corners, which damps oscillations. By
   * default they are on intervals, rectangles and cuboids, and not on triangles and tetrahedra.
   */
  readonly lumping?: boolean;
  /**
   * The unknowns of the linear system; the solution is the same. `cells` is several times faster,
   * and is the default where it is possible: for one equation with diagonal local matrices.
   */
  readonly system?: "cells" | "faces";
  /** `auto`, the default, starts with Jacobi and moves to multigrid once a solve takes long. */
  readonly preconditioner?: "auto" | "amg" | "jacobi";
  /**
   * Makes the cycle for `amg` and `auto`, in place of Tenel's own: `BoomerAmg.create`, say. It is
   * called again whenever the matrix has changed too much. If `symmetric`, the cycle must be too.
   */
  readonly multigrid?: (
    matrix: SparseMatrix,
    traits: { readonly blockSize: number; readonly symmetric: boolean },
  ) => Promise<Preconditioner & Resource>;
  /** Of the linear solve, relative to the step's change. By default 1e-10, or 1e-5 in f32. */
  readonly tolerance?: number;
  /** Of one linear solve. 10,000 by default. */
  readonly maxIterations?: number;
  readonly stepControl?: StepControl;
}

/** A field that is computed from the unknowns of each cell when it is asked for. */
export interface DerivedField<M = Material> {
  readonly value: Coefficient<M>;
  readonly unit?: string;
  /** A magnitude that only a blown-up solution exceeds. */
  readonly limit?: number;
}

export interface MixedHybridOptions<M = Material> extends SolverOptions {
  readonly equations: readonly Equation<M>[];
  /** In s. It can be changed between steps. */
  readonly timeStep: number;
  /** Records of numbers, with the same keys in each. A coefficient gets that of its cell. */
  readonly materials?: readonly M[];
  /** For each cell, its index in `materials`. It is not needed for one material. */
  readonly cellMaterials?: ArrayLike<number>;
  readonly derivedFields?: Readonly<Record<string, DerivedField<M>>>;
  /** Whether all equations take the boundary's mobility where any one of them flows in. */
  readonly sharedInflow?: boolean;
}
