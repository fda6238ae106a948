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
import type { MembraneMaterial } from "@tenel/phase-field";
import type { ModelState, Stateful } from "@tenel/time-stepping";
import { Frames } from "../../fluid/frames.ts";
import type { FluidPlan } from "../../fluid/plan.ts";
import { Probes } from "../../fluid/probes.ts";
import { sliceOf } from "../../fluid/slice.ts";
import { snapshotOf } from "../../fluid/snapshot.ts";
import { phaseName, type Suspension, type SuspensionMeasures } from "../suspension.ts";
import { paceToOutflow } from "./pace.ts";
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
  /** Without it, the progress can tell the time that is left. */
  readonly isDone?: () => boolean;
  readonly #names: readonly string[];
  readonly #frames: Frames;
  readonly #watch: Watch;
  readonly #probes: Probes;

  /** It owns the model. */
  constructor(
    model: Suspension,
    input: SuspensionInput,
    plan: FluidPlan,
    material: MembraneMaterial,
  ) {
    try {
      requirePassage(input, model);
      this.#probes = new Probes(plan, model);
    } catch (error) {
      model.dispose();
      throw error;
    }
    const [{ sphere, ellipsoid = sphere }] = input.vesicles;
    const names = input.vesicles.map(({ name }) => name);
    const pace = paceToOutflow(input, plan, material.interfaceWidth);
    const { span = input.time.end, longestGap = Infinity } = pace ?? {};
    const frames = new Frames(model, {
      end: span,
      slice: sliceOf(plan, ellipsoid?.center),
      solid: model.solid,
      outlined: names.map((name) => ({
        name,
        levels: () => model.field(phaseName(name)).components[0],
      })),
    });
    const watch = new Watch(names, sidesOf(input), material);
    this.model = model;
    this.end = input.time.end;
    this.snapshotEvery = input.output.every;
    this.sampleEvery = frames.sampleEvery / Math.max(1, Math.ceil(frames.sampleEvery / longestGap));
    if (pace) this.isDone = () => watch.hasReachedOutflow;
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

  async snapshots(): Promise<Snapshot[]> {
    return [snapshotOf("suspension", this.model)];
  }

  async sample(): Promise<Histories> {
    const measures = await this.model.measure();
    const { vesicles, shortenedSteps: _, ...whole } = measures;
    this.#watch.add(measures);
    await this.#frames.sample();
    const ofVesicles = this.#figuresOf(vesicles).map(([name, { center, ...others }]) => {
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
      vesicles: Object.fromEntries(this.#figuresOf(vesicles)),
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

  #figuresOf(vesicles: SuspensionMeasures["vesicles"]) {
    return this.#names.map((name, index) => {
      const { center, inclination, area, areaTarget, volume, tension, overlap } = vesicles[name];
      const figures = {
        center,
        ...(inclination !== undefined && { inclination }),
        area,
        areaChange: area / areaTarget - 1,
        volume,
        volumeChange: volume / this.#watch.firstVolume(index) - 1,
        tension,
        overlap,
      };
      return [name, figures] as const;
    });
  }
}
