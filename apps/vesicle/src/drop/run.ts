import {
  brief,
  type CaseRun,
  componentColumns,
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
import { snapshotOf } from "../fluid/snapshot.ts";
import { Extremes } from "./extremes.ts";
import type { DropFlow } from "./model/drop-flow.ts";
import { picturePressure, plotDrop, plotEnergies } from "./plots.ts";
import type { DropInput } from "./schema.ts";
import { viewSurface } from "./surface-view.ts";

interface Outset {
  /** In 3D, pictures cut through it, or else through the drops' centroid. */
  readonly center?: Point;
  /** `time.step`, unless the plan has said that it is reduced. */
  readonly promisedStep?: number;
}

/** A started case of drops. */
export class DropRun implements CaseRun {
  readonly model: DropFlow;
  readonly end: number;
  readonly snapshotEvery: number | undefined;
  readonly sampleEvery: number;
  readonly gathered: Stateful;
  readonly #fixedArea: boolean | undefined;
  readonly #slice: Slice;
  readonly #frames: Frames;
  readonly #extremes: Extremes;
  readonly #probes: Probes;

  /** The run owns the model. */
  static async start(
    model: DropFlow,
    input: DropInput,
    plan: FluidPlan,
    { center, promisedStep }: Outset,
  ): Promise<DropRun> {
    requirePassage(input, { ...plan, solid: model.solid });
    const measures = await model.measure();
    return new DropRun(model, input, plan, { center: center ?? measures.center, promisedStep });
  }

  private constructor(
    model: DropFlow,
    input: DropInput,
    plan: FluidPlan,
    { center, promisedStep }: Outset,
  ) {
    const { end } = input.time;
    const slice = sliceOf(plan, center);
    const outlined = [{ name: "interface", levels: () => model.levelSet.distance }];
    const frames = new Frames(model, { end, slice, solid: model.solid, outlined });
    const extremes = new Extremes(promisedStep);
    this.model = model;
    this.end = end;
    this.snapshotEvery = input.output.every;
    this.sampleEvery = frames.sampleEvery;
    this.#fixedArea = input.interface.fixedArea;
    this.#slice = slice;
    this.#frames = frames;
    this.#extremes = extremes;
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

  isDone(): boolean {
    return this.model.reachedOutflow !== undefined;
  }

  async snapshots(): Promise<Snapshot[]> {
    return [snapshotOf("drop", this.model)];
  }

  async sample(): Promise<Histories> {
    const measures = await this.model.measure();
    const { center, velocity, ...scalars } = measures;
    this.#extremes.add(measures, this.model.stepLimits, this.model.time);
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
    const { grid, reachedOutflow, time } = this.model;
    const warnings = this.#extremes.warnings(grid.spacing, this.#fixedArea);
    if (reachedOutflow === undefined) return warnings;
    const ending =
      `the run ended at t = ${brief(time)} s, as the interface had come to the outflow at ` +
      `${reachedOutflow}; to follow it further, use a longer domain or periodic sides`;
    return [ending, ...warnings];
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
          picturePressure(this.#slice, pressure, this.model.solid),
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
