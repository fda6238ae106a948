import {
  type CaseRun,
  type Histories,
  type HistoryRow,
  type Json,
  type ReportItem,
  type ReportSection,
  requirePassage,
  type Snapshot,
} from "@tenel/cases";
import { Reduction } from "@tenel/containers";
import { type Device, type KernelArray, Owner, type Resource } from "@tenel/device";
import { LatticeFlow } from "@tenel/lbm";
import { type Model, RunningStatistics } from "@tenel/time-stepping";
import type { Mesh } from "@tenel/unstructured-mesh";
import { drawFields } from "../output/field-sections.ts";
import { plotForces, plotProbe } from "../output/histories.ts";
import { Loads } from "../output/loads.ts";
import { Probe } from "../output/probe.ts";
import { Results } from "../output/results.ts";
import { takeSnapshots } from "../output/snapshots.ts";
import { chooseView } from "../output/view.ts";
import type { FlowPlan } from "./plan.ts";

/** The humidity that a flow carries, and what it adds to the output. */
export interface Cargo extends Resource {
  /** Steps the flow too, and has the field `humidity`. */
  readonly model: Model;
  readonly mesh: Mesh;
  sample(): Promise<Histories>;
  summary(): Promise<Record<string, Json>>;
  report(histories: Histories): Promise<ReportSection[]>;
}

const soundCompression = 0.02;
const notableCompression = 0.08;
/** Histories have enough rows to show shedding, unless sampling would then rival stepping. */
const historyRows = { least: 200, most: 2000, leastStepsBetween: 25 };

const valueAt = (i: number, { values }: { values: KernelArray }): number => values[i];

/** A started flow, alone or with a cargo. */
export class FlowRun implements CaseRun {
  readonly model: Model;
  readonly end: number;
  readonly snapshotEvery: number | undefined;
  readonly sampleEvery: number;
  readonly statistics: RunningStatistics;
  readonly gathered: Loads;
  readonly #plan: FlowPlan;
  readonly #owner = new Owner();
  readonly #cargo: Cargo | undefined;
  readonly #results: Results;
  readonly #probes: readonly Probe[];
  readonly #sum: Reduction<"accurateSum">;

  constructor(device: Device, plan: FlowPlan, load?: (flow: LatticeFlow) => Cargo) {
    const { input, grid, options, averaging } = plan;
    this.#plan = plan;
    this.end = input.time.end;
    this.snapshotEvery = input.output.every;
    this.sampleEvery = Math.min(
      this.end / historyRows.least,
      Math.max(this.end / historyRows.most, historyRows.leastStepsBetween * plan.timeStep),
    );
    try {
      const flow = this.#owner.own(new LatticeFlow(device, grid, options));
      requirePassage(input, flow);
      const cargo = load && this.#owner.own(load(flow));
      const model = cargo?.model ?? flow;
      const fields = cargo ? ["velocity", "humidity"] : ["velocity"];
      const statistics = this.#owner.own(new RunningStatistics(model, { fields, ...averaging }));
      this.model = model;
      this.statistics = statistics;
      this.#cargo = cargo;
      this.#results = new Results({ device, flow, model, statistics, mesh: cargo?.mesh });
      this.gathered = new Loads(flow, plan.bodies, averaging.from);
      this.#probes = input.probes.map(({ name, points }) =>
        this.#owner.own(new Probe(this.#results, name, points)),
      );
      const { type } = statistics.mean("velocity").components[0];
      this.#sum = this.#owner.own(new Reduction(device, type, "accurateSum"));
    } catch (error) {
      this.dispose();
      throw error;
    }
  }

  async snapshots(): Promise<Snapshot[]> {
    return takeSnapshots(this.#results);
  }

  async sample(): Promise<Histories> {
    const histories: Record<string, readonly HistoryRow[]> = { ...(await this.#cargo?.sample()) };
    for (const probe of this.#probes) histories[probe.history] = await probe.rows();
    return { ...histories, ...(await this.gathered.sample()) };
  }

  async summary(): Promise<Record<string, Json>> {
    const probes: [string, Json][] = [];
    for (const probe of this.#probes) probes.push([probe.name, await probe.summary()]);
    return {
      probes: Object.fromEntries(probes),
      ...(await this.gathered.summary()),
      meanVelocity: await this.#meanVelocity(),
      ...(await this.#cargo?.summary()),
    };
  }

  async warnings(): Promise<string[]> {
    const { flow } = this.#results;
    const compression = await flow.compression();
    if (compression < notableCompression) return [];
    const step = flow.timeStep * Math.sqrt(soundCompression / compression);
    return [
      `the pressure changes the lattice's density by up to ${Math.round(100 * compression)} %, so ` +
        `speeds and forces may be off by as much; set time.step to ${step.toPrecision(2)} or less`,
    ];
  }

  async report(histories: Histories): Promise<ReportSection[]> {
    const { input, grid, bodies, averaging } = this.#plan;
    const view = chooseView(input, grid, bodies);
    const plotted = (view.obstacles.length > 0 ? view.obstacles : bodies).map(({ name }) => name);
    const plots = [
      ...plotForces(histories, plotted, view, this.model.time / 10),
      ...this.#probes.flatMap((probe) => plotProbe(histories, probe, view)),
    ];
    return [
      ...(await drawFields(this.#results, view, averaging.from)),
      { title: "Forces and probes", items: [await this.#finalFigures(), ...plots] },
      ...((await this.#cargo?.report(histories)) ?? []),
    ];
  }

  dispose(): void {
    this.#owner.dispose();
  }

  /** Over the whole domain, in which bodies count as zero. */
  async #meanVelocity(): Promise<number[]> {
    const means: number[] = [];
    for (const values of this.#results.field("velocity").components) {
      means.push((await this.#sum.read(values.length, valueAt, { values })) / this.#plan.grid.size);
    }
    return means;
  }

  async #finalFigures(): Promise<ReportItem> {
    const facts = [
      {
        label: "Velocity, averaged over the domain",
        value: await this.#meanVelocity(),
        unit: "m/s",
      },
      ...(await this.gathered.facts()),
    ];
    return { type: "facts", title: "At the final time", facts };
  }
}
