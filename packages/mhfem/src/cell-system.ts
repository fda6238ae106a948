import { type DeviceArray, int } from "@tenel/device";
import { EllpackMatrix } from "@tenel/sparse-solvers";
import type { BorrowedState, ModelState } from "@tenel/time-stepping";
import { boundaryKernel, flowKernel, outflowKernel, rowKernel } from "./cell-kernels.ts";
import { varies } from "./coefficient-values.ts";
import { LinearSystem, type SolverStatistics } from "./linear-system.ts";
import type { Memory } from "./memory.ts";
import type { MixedHybridOptions } from "./options.ts";
import type { DeviceScheme, System } from "./scheme.ts";
import type { Sides } from "./sides.ts";

/**
 * Where local matrices are diagonal, a face unknown couples only to its two cells. Eliminating
 * the faces then gives the solution of the hybridised system from a 3, 5 or 7-point one.
 */
export class CellSystem implements System {
  readonly state = {};
  readonly caches: Readonly<Record<string, DeviceArray>>;
  readonly #scheme: DeviceScheme;
  readonly #linear: LinearSystem;
  readonly #excess: DeviceArray;
  readonly #slope: DeviceArray;
  /** Whether the entries off the diagonal, and those on it, are the same for equal steps. */
  readonly #hasSteadyCouplings: boolean;
  readonly #hasSteadyDiagonal: boolean;
  #assembledStep: number | undefined;

  constructor(memory: Memory, sides: Sides, scheme: DeviceScheme, options: MixedHybridOptions) {
    const { cellCount, ownedCellCount, faces } = sides.mesh;
    const [equation] = options.equations;
    const advects = Boolean(equation.advection ?? equation.conservativeAdvection);
    const isSymmetric = !(scheme.isImplicit && advects);
    const matrix = new EllpackMatrix(memory.device, {
      rows: ownedCellCount,
      ghostColumns: cellCount - ownedCellCount,
      links: sides.ghosts?.links("cells"),
      width: 1 + sides.perCell,
      precision: memory.precision,
      column(cell, slot) {
        if (slot === 0) return cell;
        const face = sides.face(cell, slot - 1);
        return faces.cells[faces.cells[2 * face] === cell ? 2 * face + 1 : 2 * face];
      },
    });
    const locate = (row: number) => ({ equation: 0, position: sides.centreOf(row) });
    const traits = { isSymmetric, blockSize: 1, locate };
    this.#linear = new LinearSystem(memory, matrix, traits, options);
    this.#scheme = scheme;
    this.#excess = memory.zeros(sides.boundaryFaces.length);
    this.#slope = memory.zeros(sides.boundaryFaces.length);
    this.#hasSteadyCouplings =
      isSymmetric &&
      !varies(equation.diffusivity) &&
      !equation.drift &&
      !scheme.equations[0].direction;
    this.#hasSteadyDiagonal =
      this.#hasSteadyCouplings && !varies(equation.storage) && !varies(equation.reaction);
    this.caches = this.#hasSteadyCouplings && !sides.ghosts ? { matrix: matrix.values } : {};
  }

  get statistics(): SolverStatistics {
    return this.#linear.statistics;
  }

  borrowSolver(): BorrowedState {
    return { ...this.#linear.borrowState(), assembledStep: this.#assembledStep ?? 0 };
  }

  restoreSolver(state: ModelState): void {
    const solver = state.solver as ModelState;
    const isLost = this.#hasSteadyCouplings && !(this.caches.matrix && state.matrix);
    this.#assembledStep = (!isLost && (solver.assembledStep as number)) || undefined;
    this.#linear.restoreState(solver);
  }

  async solve(timeStep: number): Promise<void> {
    const scheme = this.#scheme;
    const { change } = scheme.equations[0];
    const { matrix, rightSide } = this.#linear;
    const { device, rows } = matrix;
    const step = { scheme, timeStep, excess: this.#excess, slope: this.#slope };
    const isKept = this.#hasSteadyCouplings && this.#assembledStep !== undefined;
    const target = { matrix: matrix.values, stride: int(matrix.stride), rightSide, isKept };
    device.parallelFor(this.#excess.length, boundaryKernel, step);
    device.parallelFor(rows, rowKernel, { ...step, ...target });
    if (!this.#hasSteadyDiagonal || timeStep !== this.#assembledStep) this.#linear.update();
    this.#assembledStep = timeStep;
    await this.#linear.solve(change);
  }

  /** The solution is the change. */
  preview(): void {}

  accept(timeStep: number): void {
    const scheme = this.#scheme;
    const { direction, flow } = scheme.equations[0];
    const { device, rows } = this.#linear.matrix;
    const step = { scheme, timeStep, excess: this.#excess, slope: this.#slope };
    device.parallelFor(this.#excess.length, outflowKernel, step);
    if (direction || flow) device.parallelFor(rows, flowKernel, scheme);
  }
}
