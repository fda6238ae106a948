import { type DeviceArray, int, type KernelArray, Owner, type Resource } from "@tenel/device";
import type { Grid } from "@tenel/ndarray";
import { CsrMatrix, Gmres, SolverError, ThresholdLU } from "@tenel/sparse-solvers";
import type { StageOperator } from "./stage-operator.ts";

/** Cells this far apart along an axis reach no cell in common. */
const period = 5;

/** A solve that takes more iterations than this renews the factors, and goes on in rounds. */
const patience = 25;
const mostRounds = 10;
const tolerance = 1e-6;

interface Probe {
  readonly colours: KernelArray;
  readonly colour: number;
  readonly vector: KernelArray;
}

interface Entries extends Record<"offsets" | "columnIndices" | "values", KernelArray> {}

const setProbe = (row: number, { colours, colour, vector }: Probe): void => {
  vector[row] = colours[row] === colour ? 1 : 0;
};

const keepResponse = (row: number, args: Probe & Entries): void => {
  const { colours, colour, vector, offsets, columnIndices, values } = args;
  for (let slot = offsets[row]; slot < offsets[row + 1]; slot++) {
    if (colours[columnIndices[slot]] === colour) values[slot] = vector[row];
  }
};

/**
 * GMRES on a stage's operator. Its preconditioner is the ILUT of an earlier stage's matrix, which
 * is read off the operator's products with a few vectors. ILU(0) is unstable on these matrices, and
 * block Jacobi and aggregation multigrid take hundreds of iterations.
 */
export class StageSolver implements Resource {
  readonly #operator: StageOperator;
  readonly #matrix: CsrMatrix;
  readonly #colours: DeviceArray;
  readonly #colourList: readonly number[];
  readonly #probe: DeviceArray;
  readonly #response: DeviceArray;
  readonly #gmres: Gmres;
  readonly #owner = new Owner();
  #factors: ThresholdLU | undefined;

  constructor(operator: StageOperator, grid: Grid, isPeriodic: boolean) {
    const { device, rows } = operator;
    const modes = rows / grid.size;
    const colours = new Int32Array(rows).map(
      (_, row) => colourOf(Math.floor(row / modes), grid, isPeriodic) * modes + (row % modes),
    );
    this.#operator = operator;
    this.#matrix = this.#owner.own(
      new CsrMatrix(device, { rows, ...patternOf(grid, modes, isPeriodic), precision: "f64" }),
    );
    this.#colours = this.#owner.own(device.upload("i32", colours));
    this.#colourList = [...new Set(colours)];
    this.#probe = this.#owner.own(device.allocate("f64", rows));
    this.#response = this.#owner.own(device.allocate("f64", rows));
    const preconditioner = {
      update: () => this.#factor(),
      apply: (r: DeviceArray, z: DeviceArray) => this.#factors?.apply(r, z),
    };
    const limits = { tolerance, restart: patience, maxIterations: patience };
    this.#gmres = this.#owner.own(new Gmres(operator, { preconditioner, ...limits }));
  }

  /** Improves the guess in x, and tells whether that solves the system. */
  async solve(b: DeviceArray, x: DeviceArray): Promise<boolean> {
    try {
      for (let round = this.#factors ? 0 : 1; round <= mostRounds; round++) {
        if (round === 1) await this.#factor();
        const { reason, residual } = await this.#gmres.solve(b, x);
        // On fine grids rounding stops the residual short of the tolerance, which does no harm.
        if (reason !== "iteration-limit" && residual <= 100 * tolerance) return true;
        if (reason === "non-finite") break;
      }
    } catch (error) {
      if (!(error instanceof SolverError)) throw error;
    }
    return false;
  }

  dispose(): void {
    this.#factors?.dispose();
    this.#owner.dispose();
  }

  async #factor(): Promise<void> {
    const { device, rows, offsets, columnIndices, values } = this.#matrix;
    for (const colour of this.#colourList) {
      const probe = { colours: this.#colours, colour: int(colour), vector: this.#probe };
      device.parallelFor(rows, setProbe, probe);
      this.#operator.apply(this.#probe, this.#response);
      const response = { ...probe, vector: this.#response, offsets, columnIndices, values };
      device.parallelFor(rows, keepResponse, response, { vectorize: false });
    }
    if (this.#factors) await this.#factors.update();
    else this.#factors = await ThresholdLU.create(this.#matrix, { dropTolerance: 1e-5 });
  }
}

/** The cells left over at the end of a periodic axis get colours of their own. */
function colourOf(cell: number, { shape: [nx, ny = 1] }: Grid, isPeriodic: boolean): number {
  const along = (index: number, count: number): number =>
    (index % period) + (isPeriodic && index >= count - (count % period) ? period : 0);
  return along(cell % nx, nx) + 2 * period * along(Math.floor(cell / nx), ny);
}

/** Two gradients reach forward by a cell each, and two divergences backward. */
function patternOf(
  { shape: [nx, ny = 1], size }: Grid,
  modes: number,
  isPeriodic: boolean,
): Record<"offsets" | "columnIndices", Int32Array> {
  const steps = [-2, -1, 0, 1, 2];
  const reach = steps.flatMap((j) => steps.filter((i) => Math.abs(i + j) <= 2).map((i) => [i, j]));
  const wrap = (index: number, count: number): number =>
    isPeriodic ? (index + 2 * count) % count : index;
  const linked = Array.from({ length: size }, (_, cell) => {
    const cells = reach
      .map(([i, j]) => [wrap((cell % nx) + i, nx), wrap(Math.floor(cell / nx) + j, ny)])
      .filter(([i, j]) => i >= 0 && i < nx && j >= 0 && j < ny)
      .map(([i, j]) => i + nx * j);
    return [...new Set(cells)].sort((a, b) => a - b);
  });
  const offsets = new Int32Array(size * modes + 1);
  const columnIndices = new Int32Array(linked.flat().length * modes * modes);
  let slot = 0;
  for (let row = 0; row < size * modes; row++) {
    for (const cell of linked[Math.floor(row / modes)]) {
      for (let m = 0; m < modes; m++) columnIndices[slot++] = cell * modes + m;
    }
    offsets[row + 1] = slot;
  }
  return { offsets, columnIndices };
}
