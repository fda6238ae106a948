import type { CaseRun, Histories, Json, ReportSection, Snapshot } from "@tenel/cases";
import { SoilAtmosphere } from "@tenel/gas-flow";
import { hasReached, type Stateful } from "@tenel/time-stepping";
import type { Mesh } from "@tenel/unstructured-mesh";
import { budgetRows, budgetSection, couplingWarnings } from "./budgets.ts";
import {
  cornersOf,
  type LayeredFlow,
  type LayerFields,
  type Layers,
  layerBalances,
  readFields,
} from "./layers.ts";
import { drawLayers, type Frame, scalarOf } from "./pictures.ts";
import type { Probes } from "./probes.ts";
import type { SoilAtmosphereInput } from "./schema.ts";

/** The shares of a run at which its report shows the vapour, besides its end. */
const frameShares = [0, 0.2, 0.4, 0.6, 0.8];

export interface Setting {
  readonly input: SoilAtmosphereInput;
  readonly layers: Layers;
  readonly probes: Probes;
}

/** A started case of air, with or without soil. */
export class SoilAtmosphereRun implements CaseRun {
  readonly model: LayeredFlow;
  readonly end: number;
  readonly snapshotEvery: number | undefined;
  readonly #setting: Setting;
  readonly #first: LayerFields;
  #frames: Frame[] = [];
  readonly gathered: Stateful = {
    saveState: async () => Object.fromEntries(this.#frames.map((each, k) => [k, { ...each }])),
    restoreState: (state) => {
      this.#frames = Object.values(state) as unknown as Frame[];
    },
  };

  /** `first` holds the fields at time 0. */
  constructor(model: LayeredFlow, setting: Setting, first: LayerFields) {
    this.model = model;
    this.end = setting.input.time.end;
    this.snapshotEvery = setting.input.output.every;
    this.#setting = setting;
    this.#first = first;
  }

  async snapshots(): Promise<Snapshot[]> {
    const { grid, mesh } = this.#setting.layers;
    const { air, soil } = await readFields(this.model);
    const snapshots: Snapshot[] = [{ name: "air", domain: grid, fields: air }];
    if (!mesh) return snapshots;
    const fields = Object.entries(soil).map(([name, components]) => [
      name,
      components.map((values) => inCells(mesh, values)),
    ]);
    return [...snapshots, { name: "soil", domain: mesh, fields: Object.fromEntries(fields) }];
  }

  async sample(): Promise<Histories> {
    const fields = await readFields(this.model);
    const last = this.#frames.at(-1)?.time ?? -1;
    const marks = frameShares.map((share) => share * this.end);
    if (marks.some((mark) => !hasReached(last, mark) && hasReached(this.model.time, mark))) {
      this.#frames.push(this.#frameOf(fields));
    }
    const budgets = budgetRows(await layerBalances(this.model));
    return { ...budgets, ...this.#setting.probes.sample(fields) };
  }

  async summary(): Promise<Record<string, Json>> {
    const { model } = this;
    const results = {
      probes: this.#setting.probes.summary(await readFields(model)),
      massBalance: await layerBalances(model),
      ...(model instanceof SoilAtmosphere && { surface: (await model.massBalance()).surface }),
    };
    return results as unknown as Record<string, Json>;
  }

  async warnings(): Promise<string[]> {
    return couplingWarnings(await layerBalances(this.model));
  }

  async report(histories: Histories): Promise<ReportSection[]> {
    const { layers, probes } = this.#setting;
    const last = await readFields(this.model);
    const earlier = this.#frames.filter(({ time }) => time < this.model.time);
    const frames = [...earlier, this.#frameOf(last)];
    const plots = probes.plots(histories);
    return [
      ...drawLayers(layers, { first: this.#first, last }, frames),
      ...(plots.length > 0 ? [{ title: "Probes", items: plots }] : []),
      budgetSection(await layerBalances(this.model), histories),
    ];
  }

  dispose(): void {
    this.model.dispose();
  }

  #frameOf(fields: LayerFields): Frame {
    const vaporFraction = scalarOf(fields, (each) => each.vaporFraction[0]);
    return { time: this.model.time, vaporFraction };
  }
}

/** A triangle has the mean of its corners. */
function inCells(mesh: Mesh, values: Float64Array): Float64Array {
  return new Float64Array(mesh.cellCount).map((_, cell) =>
    cornersOf(mesh, cell).reduce((sum, point) => sum + values[point] / 3, 0),
  );
}
