import {
  type CaseRun,
  componentColumns,
  type Histories,
  type Json,
  type ReportSection,
  requirePassage,
  type Snapshot,
  sidesOf,
} from "@tenel/cases";
import type { ModelState, Stateful } from "@tenel/time-stepping";
import { Frames } from "../../fluid/frames.ts";
import type { FluidPlan } from "../../fluid/plan.ts";
import { Probes } from "../../fluid/probes.ts";
import { sliceOf } from "../../fluid/slice.ts";
import { phaseName, type Suspension, type VesicleMeasures } from "../suspension.ts";
import { plotEnergies, plotVesicles, vesicleHistory } from "./plots.ts";
import type { SuspensionInput } from "./schema.ts";
import { Watch } from "./watch.ts";

/** A started suspension. */
export class SuspensionRun implements CaseRun {
  readonly model: Suspension;
  readonly end: number;
  readonly snapshotEvery: number | undefined;
  readonly sampleEvery: number;
  readonly gathered: Stateful;
  readonly #names: readonly string[];
  readonly #frames: Frames;
  readonly #watch: Watch;
  readonly #probes: Probes;

  /** It owns the model. */
  constructor(model: Suspension, input: SuspensionInput, plan: FluidPlan, interfaceWidth: number) {
    try {
      requirePassage(input, model);
      this.#probes = new Probes(plan, model);
    } catch (error) {
      model.dispose();
      throw error;
    }
    const [{ sphere, ellipsoid = sphere }] = input.vesicles;
    const names = input.vesicles.map(({ name }) => name);
    const frames = new Frames(model, {
      end: input.time.end,
      slice: sliceOf(plan, ellipsoid?.center),
      solid: model.solid,
      outlined: names.map((name) => ({
        name,
        levels: () => model.field(phaseName(name)).components[0],
      })),
    });
    const watch = new Watch(names, sidesOf(input), interfaceWidth);
    this.model = model;
    this.end = input.time.end;
    this.snapshotEvery = input.output.every;
    this.sampleEvery = frames.sampleEvery;
    this.#names = names;
    this.#frames = frames;
    this.#watch = watch;
    this.gathered = {
      saveState: async () => ({ frames: await frames.saveState(), watch: await watch.saveState() }),
      restoreState(state): void {
        frames.restoreState(state.frames as ModelState);
        watch.restoreState(state.watch as ModelState);
      },
    };
  }

  isDone(): boolean {
    return this.#watch.hasReachedOutflow;
  }

  async snapshots(): Promise<Snapshot[]> {
    const { model } = this;
    const fields = model.fieldNames.map((name) => [name, model.field(name).components]);
    const all = { ...Object.fromEntries(fields), solid: [model.solid] };
    return [{ name: "suspension", domain: model.grid, fields: all }];
  }

  async sample(): Promise<Histories> {
    const measures = await this.model.measure();
    const { vesicles, shortenedSteps: _, ...whole } = measures;
    this.#watch.add(measures);
    await this.#frames.sample();
    const ofVesicles = this.#names.map((name) => {
      const { center, ...others } = figuresOf(vesicles[name]);
      return [vesicleHistory(name), [{ ...componentColumns("center", center), ...others }]];
    });
    return {
      suspension: [{ ...whole, timeStep: this.model.timeStep }],
      ...Object.fromEntries(ofVesicles),
      ...(await this.#probes.sample()),
    };
  }

  async summary(): Promise<Record<string, Json>> {
    const { vesicles, ...whole } = await this.model.measure();
    return {
      ...whole,
      vesicles: Object.fromEntries(this.#names.map((name) => [name, figuresOf(vesicles[name])])),
      probes: await this.#probes.summary(),
    };
  }

  async warnings(): Promise<string[]> {
    return this.#watch.warnings();
  }

  async report(histories: Histories): Promise<ReportSection[]> {
    return [
      { title: "Motion", items: [await this.#frames.film()] },
      { title: "Vesicles", items: plotVesicles(histories, this.#names, this.model.grid.spacing) },
      { title: "Energies and steps", items: plotEnergies(histories, this.model.grid.dimension) },
      { title: "Probes", items: this.#probes.plots(histories) },
    ];
  }

  dispose(): void {
    this.#probes.dispose();
    this.model.dispose();
  }
}

function figuresOf({
  center,
  inclination,
  area,
  areaTarget,
  volume,
  tension,
  overlap,
}: VesicleMeasures) {
  const areaError = area / areaTarget - 1;
  return {
    center,
    ...(inclination !== undefined && { inclination }),
    area,
    areaError,
    volume,
    tension,
    overlap,
  };
}
