/**
 * Random Fourier modes on one side of a grid, drawn anew for every step and filtered in time:
 *
 *   v(x) = Σ A_n σ_n cos(κ_n · x + ψ_n),   u' ← a u' + √(1 - a²) v,   a = exp(-Δt / T).
 *
 * Each cosine factors along the two axes of the side, so the sum is a matrix product of two tables.
 */
import {
  type Argument,
  type Device,
  type DeviceArray,
  int,
  type KernelArray,
  Owner,
  type Precision,
  portable,
} from "@tenel/device";
import type { Grid } from "@tenel/ndarray";
import { type TurbulenceOptions, vonKarmanSpectrum } from "./spectrum.ts";

/** Scrambles 32 bits. Random numbers come from counters, so they need no state and no order. */
function scramble(bits: number): number {
  const once = Math.imul(bits ^ (bits >>> 16), 0x7feb352d);
  const twice = Math.imul(once ^ (once >>> 15), 0x846ca68b | 0);
  return twice ^ (twice >>> 16);
}

interface Modes {
  readonly count: number;
  readonly width: number;
  readonly height: number;
  /** The cosine and the sine of each mode's phase in each column, with the columns together. */
  readonly columns: readonly KernelArray[];
  /** The same for the rows, with the modes together. */
  readonly rows: readonly KernelArray[];
  /** A_n σ_n. */
  readonly vectors: readonly KernelArray[];
}

interface Drawing {
  readonly modes: Modes;
  readonly key: number;
  /** In radians per site. */
  readonly waveNumbers: KernelArray;
  readonly amplitudes: KernelArray;
  /** Weights that pick the components along the columns and along the rows. */
  readonly axes: readonly (readonly number[])[];
}

/** Writes cos and sin of `phase + n · turn` to `first + n · stride`, by repeated rotation. */
function tabulate(
  [cosines, sines]: readonly KernelArray[],
  [first, stride, count]: number[],
  [phase, turn]: number[],
): void {
  const [c, s] = [Math.cos(turn), Math.sin(turn)];
  let [cosine, sine] = [Math.cos(phase), Math.sin(phase)];
  for (let n = 0; n < count; n++) {
    cosines[first + n * stride] = cosine;
    sines[first + n * stride] = sine;
    [cosine, sine] = [cosine * c - sine * s, sine * c + cosine * s];
  }
}

const drawMode = portable(
  { scramble, tabulate },
  ({ scramble, tabulate }) =>
    (n: number, { modes, key, waveNumbers, amplitudes, axes }: Drawing): void => {
      const [height, ...turns] = [0, 1, 2, 3].map(
        (draw) => (scramble(key ^ scramble(4 * n + draw)) >>> 8) / 2 ** 24,
      );
      const [phi, alpha, psi] = turns.map((turn) => 2 * Math.PI * turn);
      // A uniform cos θ, not a uniform θ, spreads the wave vectors evenly over the sphere.
      const cosTheta = 1 - 2 * height;
      const sinTheta = Math.sqrt(1 - cosTheta ** 2);
      const [cosPhi, sinPhi] = [Math.cos(phi), Math.sin(phi)];
      const wave = [sinTheta * cosPhi, sinTheta * sinPhi, cosTheta];
      const polar = [cosTheta * cosPhi, cosTheta * sinPhi, -sinTheta];
      const azimuthal = [-sinPhi, cosPhi, 0];
      for (let axis = 0; axis < 3; axis++) {
        const direction = Math.cos(alpha) * polar[axis] + Math.sin(alpha) * azimuthal[axis];
        modes.vectors[axis][n] = amplitudes[n] * direction;
      }
      const [across, up] = axes.map(
        ([x, y, z]) => waveNumbers[n] * (x * wave[0] + y * wave[1] + z * wave[2]),
      );
      tabulate(modes.columns, [n * modes.width, 1, modes.width], [psi, across]);
      tabulate(modes.rows, [n, modes.count, modes.height], [0, up]);
    },
);

/** Rows that share one pass through the table of columns. */
const rowsPerItem = 4;

interface Summing {
  readonly modes: Modes;
  readonly fluctuation: readonly KernelArray[];
  /** The column and the item at which the launch begins. */
  readonly first: readonly number[];
  readonly kept: number;
  readonly added: number;
}

const sumModes = portable(
  { rowsPerItem },
  ({ rowsPerItem }) =>
    (across: number, up: number, { modes, fluctuation, first, kept, added }: Summing): void => {
      const [column, item] = [first[0] + across, first[1] + up];
      const { count, width, height, columns, rows, vectors } = modes;
      const sums = new Array<number>(3 * rowsPerItem).fill(0);
      for (let n = 0; n < count; n++) {
        const [cosine, sine] = columns.map((table) => table[n * width + column]);
        for (let r = 0; r < rowsPerItem; r++) {
          const at = Math.min(item * rowsPerItem + r, height - 1) * count + n;
          const wave = cosine * rows[0][at] - sine * rows[1][at];
          for (let axis = 0; axis < 3; axis++) sums[3 * r + axis] += wave * vectors[axis][n];
        }
      }
      for (let r = 0; r < rowsPerItem; r++) {
        if (item * rowsPerItem + r >= height) continue;
        const at = (item * rowsPerItem + r) * width + column;
        for (let axis = 0; axis < 3; axis++) {
          fluctuation[axis][at] = kept * fluctuation[axis][at] + added * sums[3 * r + axis];
        }
      }
    },
);

export interface TurbulenceSettings extends TurbulenceOptions {
  readonly timeScale: number;
  readonly timeStep: number;
  readonly kinematicViscosity: number;
  readonly precision: Precision;
}

export class SyntheticTurbulence extends Owner {
  /** The two axes along the side; the first runs fastest in `fluctuation`. */
  readonly axes: readonly number[];
  /** The three components at each site of the side, in m/s. */
  readonly fluctuation: readonly DeviceArray[];
  readonly #device: Device;
  readonly #drawing: Omit<Extract<Argument<Drawing>, { key: unknown }>, "key">;
  readonly #width: number;
  #first = [0, 0];
  #range: readonly [number, number];
  readonly #count: number;
  readonly #stream: number;
  readonly #kept: number;

  /** `side` counts from xMin. Each side has random numbers of its own. */
  constructor(device: Device, grid: Grid, side: number, settings: TurbulenceSettings) {
    super();
    const { precision, seed = 0 } = settings;
    const spectrum = vonKarmanSpectrum(settings, settings.kinematicViscosity, grid.spacing);
    const count = spectrum.amplitudes.length;
    const arrays = (number: number, length: number): DeviceArray[] =>
      Array.from({ length: number }, () => this.own(device.allocate(precision, length)));
    this.axes = [0, 1, 2].filter((axis) => axis !== side >> 1);
    const [width, height] = this.axes.map((axis) => grid.shape[axis]);
    this.fluctuation = arrays(3, width * height);
    this.#device = device;
    this.#range = [width, Math.ceil(height / rowsPerItem)];
    this.#count = count;
    this.#width = width;
    this.#stream = scramble(scramble(seed) + side + 1);
    this.#kept = Math.exp(-settings.timeStep / settings.timeScale);
    const waveNumbers = spectrum.waveNumbers.map((waveNumber) => waveNumber * grid.spacing);
    this.#drawing = {
      modes: {
        ...{ count: int(count), width: int(width), height: int(height) },
        columns: arrays(2, count * width),
        rows: arrays(2, count * height),
        vectors: arrays(3, count),
      },
      waveNumbers: this.own(device.upload(precision, waveNumbers)),
      amplitudes: this.own(device.upload(precision, spectrum.amplitudes)),
      axes: this.axes.map((along) => [0, 1, 2].map((axis) => (axis === along ? 1 : 0))),
    };
  }

  /** From now on it computes only the rectangle around these sites of the side. */
  confineTo(points: readonly number[]): void {
    const columns = points.map((point) => point % this.#width);
    const items = points.map((point) => Math.floor(point / this.#width / rowsPerItem));
    this.#first = [columns, items].map((list) =>
      list.reduce((a, b) => Math.min(a, b), list[0] ?? 0),
    );
    const [across, up] = [columns, items].map(
      (list, axis) => list.reduce((a, b) => Math.max(a, b), -1) + 1 - this.#first[axis],
    );
    this.#range = [across, up];
  }

  /** Sets the fluctuation for the step after so many. It has its full strength from the first. */
  advance(steps: number): void {
    if (this.#range[0] === 0) return;
    const key = int(scramble(this.#stream ^ scramble(steps)));
    this.#device.parallelFor(this.#count, drawMode, { ...this.#drawing, key });
    const kept = steps === 0 ? 0 : this.#kept;
    this.#device.parallelFor(this.#range, sumModes, {
      modes: this.#drawing.modes,
      fluctuation: this.fluctuation,
      first: this.#first.map(int),
      kept,
      added: Math.sqrt(1 - kept ** 2),
    });
  }
}
