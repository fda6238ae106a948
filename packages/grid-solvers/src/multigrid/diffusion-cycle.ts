import { copy, fill } from "@tenel/containers";
import { type Device, type DeviceArray, int, type Owner, type Precision } from "@tenel/device";
import type { Grid } from "@tenel/ndarray";
import type { Boundary } from "../boundary.ts";
import { diffusion, sampleFaces } from "./diffusion-kernels.ts";
import { buildLevels, type Level } from "./levels.ts";
import { extentsOf } from "./transfer.ts";
import { allocateFields, VCycle } from "./v-cycle.ts";

/** Of a u - div(b grad u). */
export interface DiffusionCoefficients {
  /** Not negative: a constant, or a value for each site. */
  readonly a: number | DeviceArray;
  /**
   * Positive: a constant; a value for each site, of which faces take the harmonic mean; or for each
   * axis the values on the faces normal to it, which are one more than the sites along that axis.
   * The last face of a periodic axis is not read.
   */
  readonly b: number | DeviceArray | readonly DeviceArray[];
}

/** One V-cycle for a u - div(b grad u) = f: a symmetric, approximate inverse. */
export class DiffusionCycle {
  readonly #device: Device;
  readonly #sides: Boundary[][];
  readonly #levels: readonly Level[];
  readonly #coefficients: readonly { a: DeviceArray; b: DeviceArray[] }[];
  readonly #cycle: VCycle;
  #used: readonly { a: DeviceArray; b: DeviceArray[] }[];
  /** A solver calls with the same arrays again and again. */
  #last: { f: DeviceArray; u: DeviceArray; levels: number; replay(): void } | undefined;

  constructor(
    device: Device,
    owner: Owner,
    grid: Grid,
    { sides, precision, sweeps }: { sides: Boundary[][]; precision: Precision; sweeps: number },
  ) {
    const levels = buildLevels(device, owner, grid, { sides, precision });
    this.#device = device;
    this.#sides = sides;
    this.#levels = levels;
    this.#coefficients = levels.map(({ shape, size }) => {
      const faces = sides.map((_, axis) => size + size / shape[axis]);
      const [a, ...b] = allocateFields(device, owner, precision, [size, ...faces]);
      return { a, b, shape: shape.map(int) };
    });
    this.#used = this.#coefficients;
    const settings = { levels, equations: diffusion, unknowns: 1, sweeps, isLinear: true };
    this.#cycle = new VCycle(device, owner, { ...settings, precision });
  }

  /** The coefficients on the grid itself. After writing them, call `coarsen`. */
  get finest(): { a: DeviceArray; b: DeviceArray[] } {
    return this.#coefficients[0];
  }

  setCoefficients({ a, b }: DiffusionCoefficients): void {
    const { finest } = this;
    if (typeof a === "number") fill(finest.a, a);
    else copy(finest.a, a);
    for (const [normal, target] of finest.b.entries()) {
      if (typeof b === "number") fill(target, b);
      else this.#sampleFaces(target, b, normal);
    }
    this.coarsen();
  }

  /** Passes the coefficients down. A few levels are enough where `a` outweighs the diffusion. */
  coarsen(levels = Infinity): void {
    this.#used = this.#coefficients.slice(0, levels);
    for (const [depth, coarse] of this.#used.slice(1).entries()) {
      const fine = this.#used[depth];
      this.#cycle.restrict([coarse.a], [fine.a], depth);
      for (const [normal, faces] of coarse.b.entries()) {
        this.#cycle.restrict([faces], [fine.b[normal]], depth, normal);
      }
    }
  }

  /** y = a x - div(b grad x) */
  multiply(x: DeviceArray, y: DeviceArray): void {
    this.#cycle.apply([y], [x], this.#used);
  }

  /** One cycle from u = 0. */
  run(f: DeviceArray, u: DeviceArray): void {
    fill(u, 0);
    const used = this.#used;
    if (this.#last?.f !== f || this.#last.u !== u || this.#last.levels !== used.length) {
      const cycle = () => this.#cycle.run({ unknowns: [u], sources: [f] }, used);
      this.#last = { f, u, levels: used.length, replay: this.#device.record(cycle) };
    }
    this.#last.replay();
  }

  #sampleFaces(target: DeviceArray, b: DeviceArray | readonly DeviceArray[], normal: number): void {
    const { shape } = this.#levels[0];
    const [nx, ny, nz] = extentsOf(shape, normal);
    this.#device.parallelFor([nx, ny, nz], sampleFaces, {
      target,
      source: "device" in b ? b : b[normal],
      isOnFaces: !("device" in b),
      isPeriodic: this.#sides[normal][0] === "periodic",
      normal: int(normal),
      shape: shape.map(int),
    });
  }
}
