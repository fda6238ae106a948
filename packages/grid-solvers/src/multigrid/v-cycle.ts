import { copy, fill } from "@tenel/containers";
import {
  type Device,
  type DeviceArray,
  int,
  type KernelArray,
  type Owner,
  type Precision,
  portable,
} from "@tenel/device";
import { type Cell, cellAt, type SiteValues } from "./cell.ts";
import type { Geometry, Level } from "./levels.ts";
import { correct, extentsOf, restrict } from "./transfer.ts";

/** A system N(u) = s as kernel code. `data` is whatever else it needs on a level. */
export interface CellEquations {
  apply(cell: Cell, unknowns: SiteValues[], data: never): readonly number[];
  relax(cell: Cell, unknowns: SiteValues[], sources: number[], data: never): readonly number[];
}

interface Sweep {
  geometry: Geometry;
  equations: CellEquations;
  data: never;
  targets: KernelArray[];
  unknowns: KernelArray[];
}

/**
 * Relaxes the cells of one colour and copies the rest. Writing to other arrays lets every access
 * be a whole vector, and is sound where an odd periodic axis puts equal colours side by side.
 */
const relaxColor = portable(
  { cellAt },
  ({ cellAt }) =>
    (i: number, j: number, k: number, args: Sweep & { sources: KernelArray[]; color: number }) => {
      const cell = cellAt([i, j, k], args.geometry);
      const unknowns = args.unknowns.map((array) => cell.read(array, true));
      const sources = args.sources.map((array) => array[cell.site]);
      const relaxed = args.equations.relax(cell, unknowns, sources, args.data);
      args.targets.forEach((target, at) => {
        target[cell.site] = ((i + j + k) & 1) === args.color ? relaxed[at] : unknowns[at].center;
      });
    },
);

/** targets = bases + factor · N(u) */
const addImage = portable(
  { cellAt },
  ({ cellAt }) =>
    (i: number, j: number, k: number, args: Sweep & { bases?: KernelArray[]; factor: number }) => {
      const { bases, factor } = args;
      const cell = cellAt([i, j, k], args.geometry);
      const unknowns = args.unknowns.map((array) => cell.read(array, true));
      const image = args.equations.apply(cell, unknowns, args.data);
      args.targets.forEach((target, at) => {
        target[cell.site] = (bases ? bases[at][cell.site] : 0) + factor * image[at];
      });
    },
);

type Fields = readonly DeviceArray[];

/** The arrays of a system on one level. */
export interface System {
  readonly unknowns: Fields;
  readonly sources: Fields;
}

export interface CycleSettings {
  readonly levels: readonly Level[];
  readonly equations: CellEquations;
  readonly unknowns: number;
  readonly precision: Precision;
  /** Before and after each coarse correction. */
  readonly sweeps: number;
  /** Coarse levels then solve for the error, and the cycle is a symmetric operator. */
  readonly isLinear: boolean;
}

/** Views of one allocation, which a GPU binds as one buffer. */
export function allocateFields(
  device: Device,
  owner: Owner,
  precision: Precision,
  lengths: readonly number[],
): DeviceArray[] {
  if (lengths.length === 0) return [];
  const pitch = Math.ceil(Math.max(...lengths) / 16) * 16;
  const block = owner.own(device.allocate(precision, pitch * lengths.length));
  return lengths.map((length, at) => block.view(at * pitch, at * pitch + length));
}

/** A V-cycle with red-black Gauss-Seidel sweeps, in full approximation storage (Brandt, 1977). */
export class VCycle {
  readonly #device: Device;
  readonly #settings: CycleSettings;
  /** For each level. They hold every other half sweep, and the residual. */
  readonly #spares: readonly Fields[];
  /** For each level but the finest. */
  readonly #coarse: readonly (System & { starts: Fields | undefined })[];

  constructor(device: Device, owner: Owner, settings: CycleSettings) {
    const { levels, precision, unknowns, isLinear } = settings;
    const fields = ({ size }: Level): Fields =>
      allocateFields(device, owner, precision, Array(unknowns).fill(size));
    this.#device = device;
    this.#settings = settings;
    this.#spares = levels.map(fields);
    this.#coarse = levels.slice(1).map((level) => ({
      unknowns: fields(level),
      sources: fields(level),
      starts: isLinear ? undefined : fields(level),
    }));
  }

  /** Improves the unknowns. `data` has an entry for each level to visit. */
  run(system: System, data: readonly unknown[], depth = 0): void {
    const { levels, isLinear } = this.#settings;
    this.#smooth(system, data, depth, 0);
    if (depth + 1 < data.length) {
      const coarse = this.#coarse[depth];
      const { unknowns, sources, starts } = coarse;
      this.restrict(sources, this.residuals(system, data, depth), depth);
      if (starts) {
        this.restrict(starts, system.unknowns, depth);
        for (const [at, start] of starts.entries()) copy(unknowns[at], start);
        this.#addImage(sources, sources, 1, unknowns, data, depth + 1);
      } else {
        for (const unknown of unknowns) fill(unknown, 0);
      }
      this.run(coarse, data, depth + 1);
      this.#device.parallelFor(levels[depth].shape, correct, {
        fine: system.unknowns,
        coarse: unknowns,
        starts,
        fineShape: levels[depth].shape.map(int),
        coarseShape: levels[depth + 1].shape.map(int),
      });
    }
    this.#smooth(system, data, depth, isLinear ? 1 : 0);
  }

  /** targets = N(unknowns), on the finest level. */
  apply(targets: Fields, unknowns: Fields, data: readonly unknown[]): void {
    this.#addImage(targets, undefined, 1, unknowns, data, 0);
  }

  /** s - N(u), in arrays that the next cycle overwrites. */
  residuals({ unknowns, sources }: System, data: readonly unknown[], depth = 0): Fields {
    this.#addImage(this.#spares[depth], sources, -1, unknowns, data, depth);
    return this.#spares[depth];
  }

  /** From a level to the next coarser one. Fields on faces give the axis that is their `normal`. */
  restrict(targets: Fields, sources: Fields, depth: number, normal = -1): void {
    const [fine, coarse] = this.#settings.levels.slice(depth);
    const [nx, ny, nz] = extentsOf(coarse.shape, normal);
    this.#device.parallelFor([nx, ny, nz], restrict, {
      targets,
      sources,
      coarse: coarse.geometry,
      fineShape: fine.shape.map(int),
      normal: int(normal),
    });
  }

  #addImage(
    targets: Fields,
    bases: Fields | undefined,
    factor: number,
    unknowns: Fields,
    data: readonly unknown[],
    depth: number,
  ): void {
    const { levels, equations } = this.#settings;
    const { shape, geometry } = levels[depth];
    const args = { geometry, equations, data: data[depth] as never, targets, unknowns };
    this.#device.parallelFor(shape, addImage, { ...args, bases, factor });
  }

  #smooth(system: System, data: readonly unknown[], depth: number, firstColor: number): void {
    const { levels, equations, sweeps } = this.#settings;
    const { shape, geometry } = levels[depth];
    const arrays = [system.unknowns, this.#spares[depth]];
    for (let half = 0; half < 2 * sweeps; half++) {
      this.#device.parallelFor(shape, relaxColor, {
        geometry,
        equations,
        data: data[depth] as never,
        targets: arrays[1 - (half % 2)],
        unknowns: arrays[half % 2],
        sources: system.sources,
        color: int((firstColor + half) % 2),
      });
    }
  }
}
