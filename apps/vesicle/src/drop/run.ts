import {
  type CaseRun,
  componentColumns,
  contains,
  type Histories,
  type Json,
  type Point,
  type ReportSection,
  requirePassage,
  type Snapshot,
} from "@tenel/cases";
import { contour } from "@tenel/geometry";
import type { ModelState, Stateful } from "@tenel/time-stepping";
import type { Mesh } from "@tenel/unstructured-mesh";
import { Frames } from "../fluid/frames.ts";
import type { FluidPlan } from "../fluid/plan.ts";
import { Probes } from "../fluid/probes.ts";
import { type Slice, sliceOf } from "../fluid/slice.ts";
import { Extremes } from "./extremes.ts";
import type { DropFlow } from "./model/drop-flow.ts";
import { picturePressure, plotDrop, plotEnergies } from "./plots.ts";
import type { DropInput } from "./schema.ts";
import { viewSurface } from "./surface-view.ts";

/** A started case of drops. */
export class DropRun implements CaseRun {
  readonly model: DropFlow;
  readonly end: number;
  readonly snapshotEvery: number | undefined;
  readonly sampleEvery: number;
  readonly gathered: Stateful;
  readonly #fixedArea: boolean | undefined;
  readonly #slice: Slice;
  readonly #solid: Uint8Array;
  readonly #frames: Frames;
  readonly #extremes = new Extremes();
  readonly #probes: Probes;

  /** The run owns the model. In 3D, pictures cut through `center`, or else the drops' centroid. */
  static async start(
    model: DropFlow,
    input: DropInput,
    plan: FluidPlan,
    center?: Point,
  ): Promise<DropRun> {
    const { grid, bodies } = plan;
    const solid = new Uint8Array(grid.size).map((_, site) =>
      Number(bodies.some((body) => contains(body, grid.position(site)))),
    );
    requirePassage(input, { ...plan, solid });
    const measures = await model.measure();
    return new DropRun(model, input, { ...plan, solid }, center ?? measures.center);
  }

  private constructor(
    model: DropFlow,
    input: DropInput,
    plan: FluidPlan & { solid: Uint8Array },
    center: Point,
  ) {
    const { end } = input.time;
    const slice = sliceOf(plan, center);
    const outlined = [{ name: "interface", levels: () => model.levelSet.distance }];
    const frames = new Frames(model, { end, slice, solid: plan.solid, outlined });
    const extremes = this.#extremes;
    this.model = model;
    this.end = end;
    this.snapshotEvery = input.output.every;
    this.sampleEvery = frames.sampleEvery;
    this.#fixedArea = input.interface.fixedArea;
    this.#slice = slice;
    this.#solid = plan.solid;
    this.#frames = frames;
    this.#probes = new Probes(plan, model);
    this.gathered = {
      saveState: async () => ({
        frames: await frames.saveState(),
        extremes: await extremes.saveState(),
      }),
      restoreState(state): void {
        frames.restoreState(state.frames as ModelState);
        extremes.restoreState(state.extremes as ModelState);
      },
    };
  }

  async snapshots(): Promise<Snapshot[]> {
    const { model } = this;
    const fields = model.fieldNames.map((name) => [name, model.field(name).components]);
    const all = { ...Object.fromEntries(fields), solid: [this.#solid] };
    return [{ name: "drop", domain: model.grid, fields: all }];
  }

  async sample(): Promise<Histories> {
    const measures = await this.model.measure();
    const { center, velocity, ...scalars } = measures;
    this.#extremes.add(measures, this.model.time);
    await this.#frames.sample();
    const vectors = {
      ...componentColumns("center", center),
      ...componentColumns("velocity", velocity),
    };
    return {
      drop: [{ ...vectors, ...scalars, timeStep: this.model.timeStep }],
      ...(await this.#probes.sample()),
    };
  }

  async summary(): Promise<Record<string, Json>> {
    const measures = await this.model.measure();
    return {
      ...measures,
      ...this.#extremes.summary(measures),
      probes: await this.#probes.summary(),
    };
  }

  async surfaces(): Promise<Record<string, Mesh>> {
    const { grid, levelSet } = this.model;
    const surface = grid.dimension === 3 && contour(grid, await levelSet.distance.read());
    return surface ? { interface: surface } : {};
  }

  async warnings(): Promise<string[]> {
    return this.#extremes.warnings(this.model.grid.spacing, this.#fixedArea);
  }

  async report(histories: Histories): Promise<ReportSection[]> {
    const { grid, mirrors } = this.model;
    const { drop: rows = [] } = histories;
    const pressure = await this.model.field("pressure").components[0].read();
    const views = Object.values(await this.surfaces()).map((surface) =>
      viewSurface(surface, grid, mirrors),
    );
    const text =
      mirrors.length > 0
        ? `The drop is mirrored in ${mirrors.join(" and ")}. Pictures of fields show ` +
          "the part in the domain; figures count the whole."
        : undefined;
    return [
      {
        title: "Motion",
        text,
        items: [
          await this.#frames.film(),
          ...views,
          picturePressure(this.#slice, pressure, this.#solid),
        ],
      },
      { title: "Drop", items: plotDrop(rows, grid, this.#fixedArea) },
      { title: "Energies and steps", items: plotEnergies(rows, grid) },
      { title: "Probes", items: this.#probes.plots(histories) },
    ];
  }

  dispose(): void {
    this.#probes.dispose();
    this.model.dispose();
  }
}
