import type { DeviceArray, Precision, Resource } from "@tenel/device";
import { type BoomerAmgOptions, Cycle } from "./cycle.ts";
import { type RankMatrix, readGlobalRows } from "./global-rows.ts";
import { type Hypre, loadHypre } from "./library.ts";

/**
 * A preconditioner for the methods of `@tenel/sparse-solvers`: one V-cycle of hypre's BoomerAMG
 * (Henson and Yang 2002), which coarsens across ranks. It runs on the host, on one thread of each
 * rank, and all ranks must make each call together.
 */
export class BoomerAmg implements Resource {
  readonly precision: Precision;
  readonly #hypre: Hypre;
  readonly #matrix: RankMatrix;
  readonly #options: Required<BoomerAmgOptions>;
  /** None for a matrix that is not finite, whose solves then end with that reason. */
  #cycle: Cycle | undefined;
  #isDisposed = false;

  private constructor(hypre: Hypre, matrix: RankMatrix, options: Required<BoomerAmgOptions>) {
    this.precision = matrix.precision;
    this.#hypre = hypre;
    this.#matrix = matrix;
    this.#options = options;
  }

  /** Throws an `MpiError` unless the job runs on Open MPI and hypre is installed. */
  static async create(matrix: RankMatrix, options: BoomerAmgOptions = {}): Promise<BoomerAmg> {
    const { blockSize = 1, strengthThreshold = 0.25, aggressiveLevels = 1 } = options;
    const { rows, columns, ghostColumns } = matrix;
    if (rows !== columns - ghostColumns) {
      throw new RangeError(`a ${rows} × ${columns - ghostColumns} matrix is not square`);
    }
    if (!(Number.isInteger(blockSize) && blockSize >= 1 && rows % blockSize === 0)) {
      throw new RangeError(
        `${rows} rows do not split into blocks of ${blockSize}; choose a divisor`,
      );
    }
    if (!(strengthThreshold > 0 && strengthThreshold <= 1)) {
      throw new RangeError(`strengthThreshold must lie between 0 and 1, not ${strengthThreshold}`);
    }
    if (!(Number.isInteger(aggressiveLevels) && aggressiveLevels >= 0)) {
      throw new RangeError(
        `aggressiveLevels must be a whole number from 0 up, not ${aggressiveLevels}`,
      );
    }
    const hypre = await loadHypre(matrix.device.communicator);
    const made = new BoomerAmg(hypre, matrix, { blockSize, strengthThreshold, aggressiveLevels });
    await made.update();
    return made;
  }

  /** Coarsens anew, from the matrix's present values. If that fails, the earlier cycle stays. */
  async update(): Promise<void> {
    const rows = await readGlobalRows(this.#matrix);
    this.#requireLive();
    const cycle = rows && new Cycle(this.#hypre, rows, this.#options);
    this.#cycle?.dispose();
    this.#cycle = cycle;
  }

  /** z = M⁻¹ r */
  async apply(r: DeviceArray, z: DeviceArray): Promise<void> {
    const { rows } = this.#matrix;
    if (r.length !== rows || z.length !== rows) {
      throw new RangeError(`r and z have ${r.length} and ${z.length} elements, for ${rows} rows`);
    }
    const read = await r.read();
    const values = read instanceof Float64Array ? read : new Float64Array(read);
    this.#requireLive();
    if (this.#cycle) this.#cycle.run(values);
    else values.fill(Number.NaN);
    z.write(values);
  }

  dispose(): void {
    this.#cycle?.dispose();
    this.#isDisposed = true;
  }

  #requireLive(): void {
    if (this.#isDisposed)
      throw new RangeError("BoomerAmg is used after dispose(); create a new one");
  }
}
