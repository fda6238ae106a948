import { type DeviceArray, int } from "@tenel/device";
import { EllpackMatrix } from "@tenel/sparse-solvers";
import type { BorrowedState, ModelState } from "@tenel/time-stepping";
import { condenseKernel, moveTraces, recoverKernel, rowKernel } from "./face-kernels.ts";
import { FirstGuess } from "./first-guess.ts";
import { LinearSystem, type SolverStatistics } from "./linear-system.ts";
import type { Memory } from "./memory.ts";
import type { MixedHybridOptions } from "./options.ts";
import type { DeviceScheme, System } from "./scheme.ts";
import type { Sides } from "./sides.ts";

/** The hybridised system (4.44). Its row `n * face + i` belongs to equation i on that face. */
export class FaceSystem implements System {
  readonly state: Readonly<Record<string, DeviceArray>>;
  readonly #traces: DeviceArray;
  readonly #scales: DeviceArray;
  readonly #guess: FirstGuess;
  readonly #scheme: DeviceScheme;
  readonly #sides: Sides;
  readonly #linear: LinearSystem;
  readonly #traceChange: DeviceArray;
  readonly #local: DeviceArray;
  readonly #faceSides: DeviceArray;

  /** `initial` holds the cell values of each unknown. */
  constructor(
    memory: Memory,
    sides: Sides,
    scheme: DeviceScheme,
    options: MixedHybridOptions,
    initial: readonly Float64Array[],
  ) {
    const n = initial.length;
    const { count, cells } = sides.mesh.faces;
    const localRows = n * sides.perCell;
    this.#scheme = scheme;
    this.#sides = sides;
    this.#local = memory.zeros(localRows * (1 + localRows) * sides.stride);
    this.#faceSides = memory.integers(sides.ofFaces);
    this.#scales = memory.zeros(n * count);
    this.#traceChange = memory.zeros(n * count);
    const matrix = new EllpackMatrix(memory.device, {
      rows: n * count,
      width: n * (2 * sides.perCell - 1),
      precision: memory.precision,
      column(row, slot) {
        const face = faceInSlot(sides, Math.floor(row / n), Math.floor(slot / n));
        return face < 0 ? -1 : n * face + ((row + slot) % n);
      },
    });
    const locate = (row: number) => ({ equation: row % n, cell: cells[2 * Math.floor(row / n)] });
    this.#linear = new LinearSystem(
      memory,
      matrix,
      { isSymmetric: false, blockSize: n, scales: this.#scales, locate },
      options,
    );
    // The solution does not depend on these; the first change is only measured from them.
    const traces = new Float64Array(n * count).map((_, row) => {
      const { equation, cell } = locate(row);
      return initial[equation][cell];
    });
    this.#traces = memory.reals(traces);
    this.#guess = new FirstGuess(memory, this.#linear.operator);
    const history = this.#guess.basis.map((vector, k) => [`history${k}`, vector]);
    this.state = { traces: this.#traces, ...Object.fromEntries(history) };
  }

  get statistics(): SolverStatistics {
    return this.#linear.statistics;
  }

  borrowSolver(): BorrowedState {
    return this.#linear.borrowState();
  }

  restoreSolver(state: ModelState): void {
    this.#linear.restoreState(state);
  }

  async solve(timeStep: number): Promise<void> {
    const { matrix, rightSide } = this.#linear;
    const { device, rows } = matrix;
    const { cellCount } = this.#sides.mesh;
    const [traces, scales] = [this.#traces, this.#scales];
    const traceChange = this.#traceChange;
    const step = { scheme: this.#scheme, traces, timeStep };
    const condensed = { ...step, local: this.#local, cellStride: int(this.#sides.stride) };
    const target = { matrix: matrix.values, stride: int(matrix.stride), rightSide, scales };
    device.parallelFor(cellCount, condenseKernel, condensed);
    device.parallelFor(rows, rowKernel, { ...condensed, ...target, faceSides: this.#faceSides });
    this.#linear.update();
    await this.#guess.write(rightSide, traceChange);
    await this.#linear.solve(traceChange);
  }

  preview(timeStep: number): void {
    this.#recover(timeStep, false);
  }

  accept(timeStep: number): void {
    const { device, rows } = this.#linear.matrix;
    this.#recover(timeStep, true);
    device.parallelFor(rows, moveTraces, { traces: this.#traces, traceChange: this.#traceChange });
    this.#guess.remember(this.#traceChange);
  }

  #recover(timeStep: number, isAccepted: boolean): void {
    const step = { scheme: this.#scheme, traces: this.#traces, timeStep };
    const args = { ...step, traceChange: this.#traceChange, isAccepted };
    this.#linear.matrix.device.parallelFor(this.#sides.mesh.cellCount, recoverKernel, args);
  }
}

/** The face in a place of another face's rows, in the order that `rowKernel` writes, or -1. */
function faceInSlot(sides: Sides, face: number, place: number): number {
  const { perCell, stride, ofFaces } = sides;
  const half = place < perCell ? 0 : 1;
  const side = ofFaces[2 * face + half];
  if (side < 0) return -1;
  const turn = place - half * (perCell - 1);
  return sides.face(side % stride, (Math.floor(side / stride) + turn) % perCell);
}
