import type { GhostExchange } from "@tenel/containers";
import { type DeviceArray, int } from "@tenel/device";
import { EllpackMatrix } from "@tenel/sparse-solvers";
import { type BorrowedState, type ModelState, withShare } from "@tenel/time-stepping";
import { condenseKernel, moveTraces, recoverKernel, rowKernel } from "./face-kernels.ts";
import { FirstGuess } from "./first-guess.ts";
import { LinearSystem, type SolverStatistics } from "./linear-system.ts";
import type { Memory } from "./memory.ts";
import type { MixedHybridOptions } from "./options.ts";
import type { DeviceScheme, System } from "./scheme.ts";
import type { Sides } from "./sides.ts";

/** The hybridised system (4.44). Its row `n * face + i` belongs to equation i on that face. */
export class FaceSystem implements System {
  readonly state: System["state"];
  readonly caches = {};
  readonly #traces: DeviceArray;
  readonly #scales: DeviceArray;
  readonly #guess: FirstGuess;
  readonly #scheme: DeviceScheme;
  readonly #sides: Sides;
  readonly #linear: LinearSystem;
  readonly #traceChange: DeviceArray;
  readonly #local: DeviceArray;
  /** A row at a cut needs the condensed equations of a ghost, which only its owner can form. */
  readonly #localExchange: GhostExchange | undefined;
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
    const { ghosts, stride } = sides;
    const { ownedFaceCount } = sides.mesh;
    const localRows = n * sides.perCell;
    const entries = localRows * (1 + localRows);
    this.#scheme = scheme;
    this.#sides = sides;
    this.#local = memory.zeros(entries * stride);
    this.#localExchange = ghosts?.exchangeOf("cells", entries, (cell, k) => k * stride + cell);
    this.#faceSides = memory.integers(sides.ofFaces);
    this.#scales = memory.zeros(n * ownedFaceCount);
    this.#traceChange = memory.zeros(n * count);
    const matrix = new EllpackMatrix(memory.device, {
      rows: n * ownedFaceCount,
      ghostColumns: n * (count - ownedFaceCount),
      links: ghosts?.links("faces", n),
      width: n * (2 * sides.perCell - 1),
      precision: memory.precision,
      column(row, slot) {
        const face = faceInSlot(sides, Math.floor(row / n), Math.floor(slot / n));
        return face < 0 ? -1 : n * face + ((row + slot) % n);
      },
    });
    const cellOf = (row: number): number => cells[2 * Math.floor(row / n)];
    const locate = (row: number) => ({ equation: row % n, position: sides.centreOf(cellOf(row)) });
    this.#linear = new LinearSystem(
      memory,
      matrix,
      { isSymmetric: false, blockSize: n, scales: this.#scales, locate },
      options,
    );
    // The solution does not depend on these; the first change is only measured from them.
    const traces = new Float64Array(n * count).map((_, row) => initial[row % n][cellOf(row)]);
    this.#traces = memory.reals(traces);
    this.#guess = new FirstGuess(memory, this.#linear.operator);
    const share = ghosts?.share("faces", n);
    const history = this.#guess.basis.map((each, k) => [`history${k}`, withShare(each, share)]);
    this.state = { traces: withShare(this.#traces, share), ...Object.fromEntries(history) };
  }

  get statistics(): SolverStatistics {
    return this.#linear.statistics;
  }

  borrowSolver(): BorrowedState {
    return this.#linear.borrowState();
  }

  restoreSolver(state: ModelState): void {
    this.#linear.restoreState(state.solver as ModelState);
  }

  async solve(timeStep: number): Promise<void> {
    const { matrix, rightSide } = this.#linear;
    const { device, rows } = matrix;
    const { ownedCellCount } = this.#sides.mesh;
    const [traces, scales] = [this.#traces, this.#scales];
    const traceChange = this.#traceChange;
    const step = { scheme: this.#scheme, traces, timeStep };
    const condensed = { ...step, local: this.#local, cellStride: int(this.#sides.stride) };
    const target = { matrix: matrix.values, stride: int(matrix.stride), rightSide, scales };
    device.parallelFor(ownedCellCount, condenseKernel, condensed);
    await this.#localExchange?.exchange(this.#local);
    device.parallelFor(rows, rowKernel, { ...condensed, ...target, faceSides: this.#faceSides });
    this.#linear.update();
    await this.#guess.write(rightSide, traceChange);
    await this.#linear.solve(traceChange);
  }

  preview(timeStep: number): void {
    this.#recover(timeStep, false);
  }

  accept(timeStep: number): void {
    const { device, columns } = this.#linear.matrix;
    this.#recover(timeStep, true);
    device.parallelFor(columns, moveTraces, {
      traces: this.#traces,
      traceChange: this.#traceChange,
    });
    this.#guess.remember(this.#traceChange);
  }

  #recover(timeStep: number, isAccepted: boolean): void {
    const step = { scheme: this.#scheme, traces: this.#traces, timeStep };
    const args = { ...step, traceChange: this.#traceChange, isAccepted };
    this.#linear.matrix.device.parallelFor(this.#sides.mesh.ownedCellCount, recoverKernel, args);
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
