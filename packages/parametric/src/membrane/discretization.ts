import { Reduction } from "@tenel/containers";
import { type Device, type DeviceArray, Owner, type Resource } from "@tenel/device";
import { SparseCholesky } from "@tenel/sparse-solvers";
import { dot } from "../dense-matrix.ts";
import {
  extrapolate,
  gatherEntry,
  gatherLoads,
  move,
  type Samples,
  sample,
  sampleNames,
  variationNames,
  vary,
} from "./kernels.ts";
import { type Lists, type Sparsity, sparsityOf } from "./sparsity.ts";
import { type QuadratureTables, type SplineSpace, slots } from "./spline-space.ts";

export type Points = DeviceArray<"f64">;

type Arrays<Name extends string> = Readonly<Record<Name, DeviceArray>>;

/** The integrals over a surface at κ = 1, and the worst of its elements. */
export interface Survey {
  readonly area: number;
  readonly volume: number;
  readonly energy: number;
  /** The most that the normal turns across an element, in radians. */
  readonly turn: number;
  /** The least sine of the angle between the coordinate lines. */
  readonly sine: number;
  /** The least ratio of the area around a quadrature point to what it was at the start. */
  readonly squeeze: number;
}

const fetchSamples = (i: number, args: Samples & { startArea: Samples["area"] }): number[] => [
  args.area[i],
  args.volume[i],
  args.energy[i],
  args.turn[i],
  args.sine[i],
  args.area[i] / args.startArea[i],
];

/** The spline surface on the device: its integrals, and the linear problem of one step. */
export class Discretization implements Resource {
  readonly #device: Device;
  readonly #space: SplineSpace;
  readonly #spontaneousCurvature: number;
  readonly #owner = new Owner();
  readonly #pattern: Pick<Sparsity, "offsets" | "columnIndices">;
  readonly #tables: Arrays<keyof QuadratureTables>;
  readonly #nodes: Arrays<"controls" | "slopes">;
  readonly #rows: Arrays<keyof Lists>;
  readonly #entries: Arrays<keyof Lists>;
  readonly #lines: Arrays<"origins" | "directions" | "leads">;
  readonly #samples: Arrays<keyof Samples>;
  readonly #variations: Arrays<(typeof variationNames)[number]>;
  readonly #startArea: DeviceArray;
  readonly #matrix: DeviceArray<"f64">;
  /** The three right sides, and then their solutions. */
  readonly #loads: DeviceArray<"f64">;
  readonly #totals: Reduction<readonly ["sum", "sum", "sum", "max", "min", "min"]>;
  readonly #farthest: Reduction<"normMax">;

  constructor(
    device: Device,
    space: SplineSpace,
    tables: QuadratureTables,
    start: Points,
    spontaneousCurvature: number,
  ) {
    const { size, elements } = space;
    const reals = (length: number): Points => this.#owner.own(device.allocate("f64", length));
    const named = <Name extends string>(names: readonly Name[], length: number): Arrays<Name> =>
      Object.fromEntries(names.map((name) => [name, reals(length)])) as Record<Name, Points>;
    const upload = <Name extends string>(
      arrays: Readonly<Record<Name, Int32Array | Float64Array>>,
    ): Arrays<Name> =>
      Object.fromEntries(
        Object.entries<Int32Array | Float64Array>(arrays).map(([name, values]) => [
          name,
          this.#owner.own(device.upload(values instanceof Int32Array ? "i32" : "f64", values)),
        ]),
      ) as Record<Name, Points>;
    const { rows, entries, ...pattern } = sparsityOf(tables.controls, size);
    const nodes = Array.from({ length: size }, (_, i) => space.shapesAt(...space.nodeOf(i)));
    this.#device = device;
    this.#space = space;
    this.#spontaneousCurvature = spontaneousCurvature;
    this.#pattern = pattern;
    this.#tables = upload(tables);
    this.#nodes = upload({
      controls: Int32Array.from(nodes.flatMap(({ controls }) => controls)),
      slopes: Float64Array.from(nodes.flatMap(({ jets }) => jets.flatMap(([, s, t]) => [s, t]))),
    });
    this.#rows = upload(rows);
    this.#entries = upload(entries);
    this.#lines = { ...named(["origins", "directions"], 3 * size), leads: reals(size) };
    this.#samples = named(sampleNames, elements * slots);
    this.#variations = named(variationNames, elements * slots * slots);
    this.#startArea = reals(elements * slots);
    this.#matrix = reals(pattern.columnIndices.length);
    this.#loads = reals(3 * size);
    const operations = ["sum", "sum", "sum", "max", "min", "min"] as const;
    this.#totals = this.#owner.own(new Reduction(device, "f64", operations));
    this.#farthest = this.#owner.own(new Reduction(device, "f64", "normMax"));
    this.#sample(start, { ...this.#samples, area: this.#startArea });
  }

  async survey(points: Points): Promise<Survey> {
    this.#sample(points, this.#samples);
    const args = { ...this.#samples, startArea: this.#startArea };
    const totals = await this.#totals.read(this.#startArea.length, fetchSamples, args);
    const [area, volume, energy, turn, sine, squeeze] = totals;
    return { area, volume, energy, turn, sine, squeeze };
  }

  /**
   * Solves a step's system on the extrapolated surface, for the bending force and for a unit of
   * each multiplier. `ratio` is this step's length over the last one's, or zero for BDF1.
   * Returns how much area (first row) and volume each of the three takes away, to first order.
   */
  async solve(present: Points, past: Points, step: number, ratio: number): Promise<number[][]> {
    const [device, { size, elements }] = [this.#device, this.#space];
    const [lines, variations] = [this.#lines, this.#variations];
    const byIndex = { vectorize: false };
    const extrapolation = { nodes: this.#nodes, present, past, ratio, lines };
    device.parallelFor(size, extrapolate, extrapolation, byIndex);
    device.parallelFor([slots, elements], vary, {
      tables: this.#tables,
      lines,
      spontaneousCurvature: this.#spontaneousCurvature,
      rate: (1 + 2 * ratio) / ((1 + ratio) * step),
      variations,
    });
    const entries = { ...this.#entries, variations, target: this.#matrix };
    device.parallelFor(this.#matrix.length, gatherEntry, entries, byIndex);
    const rows = { ...this.#rows, variations, target: this.#loads };
    device.parallelFor(size, gatherLoads, rows, byIndex);
    // Fourth derivatives on the slivers at a pole are beyond iterative methods.
    const values = await this.#matrix.read();
    const factors = new SparseCholesky({ rows: size, ...this.#pattern, values });
    const all = await this.#loads.read();
    const loads = [0, 1, 2].map((k) => all.subarray(k * size, (k + 1) * size));
    const responses = loads.map((load) => factors.solve(load));
    for (const [k, response] of responses.entries()) this.#loads.write(response, k * size);
    return loads.slice(1).map((load) => responses.map((response) => dot(load, response)));
  }

  /** Writes the last solution for these multipliers, and returns how far it is from x*. */
  move(points: Points, [tension, pressure]: readonly number[]): Promise<number> {
    const args = { lines: this.#lines, responses: this.#loads, tension, pressure, points };
    return this.#farthest.read(this.#space.size, move, args);
  }

  dispose(): void {
    this.#owner.dispose();
  }

  #sample(points: Points, samples: Arrays<keyof Samples>): void {
    const spontaneousCurvature = this.#spontaneousCurvature;
    const args = { tables: this.#tables, points, spontaneousCurvature, samples };
    this.#device.parallelFor([slots, this.#space.elements], sample, args);
  }
}
