import type { CaseRun, Histories, HistoryRow, Json, ReportSection, Snapshot } from "@tenel/cases";
import { hasReached, type ModelState, type Stateful } from "@tenel/time-stepping";
import { boxMesh } from "@tenel/unstructured-mesh";
import { type LineFlow, type Profiles, readProfiles, valuesAt } from "./profiles.ts";
import { type Frame, historySections, type Layout, massSection, profileSection } from "./report.ts";
import type { LineInput } from "./schema.ts";
import {
  balanceWarnings,
  type Extremes,
  noExtremes,
  rangeWarnings,
  rateWarnings,
  widen,
} from "./warnings.ts";

/** A started well or pipeline. */
export class LineRun implements CaseRun {
  readonly model: LineFlow;
  readonly end: number;
  readonly snapshotEvery: number | undefined;
  readonly #input: LineInput;
  readonly #layout: Layout;
  #frames: Frame[] = [];
  #extremes = noExtremes;
  readonly gathered: Stateful = {
    saveState: async () => ({
      frames: Object.fromEntries(this.#frames.map((frame, index) => [index, { ...frame }])),
      extremes: { ...this.#extremes },
    }),
    restoreState: ({ frames, extremes }) => {
      this.#frames = Object.values(frames as ModelState) as unknown as Frame[];
      this.#extremes = extremes as unknown as Extremes;
    },
  };

  constructor(model: LineFlow, input: LineInput, layout: Layout) {
    this.model = model;
    this.end = input.time.end;
    this.snapshotEvery = input.output.every;
    this.#input = input;
    this.#layout = layout;
  }

  /** A cell has the mean of its two nodes. */
  async snapshots(): Promise<Snapshot[]> {
    const fields = Object.entries(await readProfiles(this.model)).map(([name, values]) => [
      name,
      [values.slice(1).map((value, cell) => (values[cell] + value) / 2)],
    ]);
    const domain = boxMesh([this.model.nodes]);
    return [{ name: "gas", domain, fields: Object.fromEntries(fields) }];
  }

  async sample(): Promise<Histories> {
    const { time } = this.model;
    const profiles = await readProfiles(this.model);
    const last = this.#frames.at(-1)?.time ?? -1;
    const marks = this.#layout.frameShares.map((share) => share * this.end);
    if (marks.some((mark) => !hasReached(last, mark) && hasReached(time, mark))) {
      this.#frames.push({ time, profiles });
    }
    this.#extremes = widen(this.#extremes, this.#input, profiles);
    const { mass, initialMass, totalOutflow, imbalance } = this.model.massBalance();
    const histories: Record<string, HistoryRow[]> = {
      "mass-balance": [{ mass, gained: mass - initialMass, totalOutflow, imbalance }],
    };
    for (const [name, position] of this.#layout.ends) {
      histories[`boundary-${name}`] = [this.#at(profiles, position)];
    }
    for (const { name, points } of this.#input.probes) {
      histories[`probe-${name}`] = points.map(([x]) => ({ x, ...this.#at(profiles, x) }));
    }
    return histories;
  }

  async summary(): Promise<Record<string, Json>> {
    const profiles = await readProfiles(this.model);
    const { outflowRate, ...massBalance } = this.model.massBalance();
    const ends = this.#layout.ends.map(([name, position]) => [name, this.#at(profiles, position)]);
    const probes = this.#input.probes.map(({ name, points }) => [
      name,
      points.map((point) => ({ point, ...this.#at(profiles, point[0]) })),
    ]);
    return {
      boundaries: Object.fromEntries(ends),
      probes: Object.fromEntries(probes),
      boundaryFlow: outflowRate,
      massBalance,
    };
  }

  async warnings(): Promise<string[]> {
    return [
      ...balanceWarnings(this.#input, this.model.massBalance()),
      ...rateWarnings(this.#input, this.#layout.ends, this.model),
      ...rangeWarnings(this.#input, this.#extremes),
    ];
  }

  async report(histories: Histories): Promise<ReportSection[]> {
    const { time, nodes } = this.model;
    const earlier = this.#frames.filter((frame) => frame.time < time);
    const frames = [...earlier, { time, profiles: await readProfiles(this.model) }];
    return [
      profileSection(this.#layout, nodes, frames),
      ...historySections(this.#layout, this.#input, histories),
      massSection(this.model.massBalance(), histories),
    ];
  }

  dispose(): void {
    this.model.dispose();
  }

  #at(profiles: Profiles, position: number): HistoryRow {
    return valuesAt(profiles, this.model.nodes, position);
  }
}
