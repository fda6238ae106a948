import type { CaseRun, Histories, HistoryRow } from "@tenel/cases";
import { type PvdEntry, writeCsv, writeMesh, writePvd } from "@tenel/io";
import type { Callback, ModelState, Stateful } from "@tenel/time-stepping";
import { FileNames } from "./file-names.ts";
import type { OutputFolder } from "./output-folder.ts";
import { writeSnapshot } from "./snapshot-files.ts";

const defaultSamples = 200;
/** The most wall-clock time of histories that a killed run loses. */
const saveMilliseconds = 10_000;

/** Keeps the snapshots and histories of a run. */
export class Recorder implements Stateful {
  readonly #run: CaseRun;
  readonly #folder: OutputFolder;
  readonly #names = new FileNames();
  readonly #series = new Map<string, PvdEntry[]>();
  readonly #rows = new Map<string, HistoryRow[]>();
  #sampledStep = -1;
  #snapshotStep = -1;
  #savedAt = performance.now();

  constructor(run: CaseRun, folder: OutputFolder) {
    this.#run = run;
    this.#folder = folder;
  }

  get histories(): Histories {
    return Object.fromEntries(this.#rows);
  }

  get indexFiles(): string[] {
    return [...this.#series.keys()].map((name) => `${this.#names.stem(name)}.pvd`);
  }

  /** What `simulate` must call on the way. */
  get callbacks(): Callback[] {
    const { end, sampleEvery = end / defaultSamples, snapshotEvery } = this.#run;
    const samples = { every: sampleEvery, atStart: true, run: () => this.#sample() };
    const snapshots = { every: snapshotEvery, atStart: true, run: () => this.#snapshot() };
    return snapshotEvery === undefined ? [samples] : [samples, snapshots];
  }

  /** Records the state in which the run stopped, unless that has been done on the way. */
  async recordEnd(): Promise<void> {
    const { steps } = this.#run.model;
    if (this.#sampledStep !== steps) await this.#sample();
    if (this.#snapshotStep !== steps) await this.#snapshot();
  }

  async saveHistories(): Promise<void> {
    for (const [name, rows] of this.#rows) {
      const columns = Object.keys(rows[0] ?? { time: 0 });
      const table = rows.map((row) => columns.map((column) => row[column]));
      await this.#folder.write(`histories/${this.#names.stem(name)}.csv`, writeCsv(columns, table));
    }
    this.#savedAt = performance.now();
  }

  /** Writes the histories and the indexes, without what came after a restored state. */
  async saveAll(): Promise<void> {
    await this.saveHistories();
    for (const [name, entries] of this.#series) {
      for (const { file } of entries) this.#folder.adopt(file);
      await this.#folder.write(`${this.#names.stem(name)}.pvd`, writePvd(entries));
    }
  }

  async saveState(): Promise<ModelState> {
    const tables = [...this.#rows].map(([name, rows]) => {
      const columns = Object.keys(rows[0] ?? {});
      const values = Float64Array.from(rows.flatMap((row) => columns.map((each) => row[each])));
      return { name, columns: JSON.stringify(columns), values };
    });
    return {
      histories: Object.fromEntries(tables.entries()),
      series: JSON.stringify([...this.#series]),
      sampledStep: this.#sampledStep,
      snapshotStep: this.#snapshotStep,
    };
  }

  restoreState(state: ModelState): void {
    for (const table of Object.values(state.histories) as ModelState[]) {
      const columns: string[] = JSON.parse(table.columns as string);
      const values = table.values as Float64Array;
      const rows = Array.from({ length: values.length / columns.length || 0 }, (_, row) =>
        Object.fromEntries(columns.map((column, i) => [column, values[row * columns.length + i]])),
      );
      this.#rows.set(table.name as string, rows);
    }
    for (const [name, entries] of JSON.parse(state.series as string)) {
      this.#series.set(name, entries);
    }
    this.#sampledStep = state.sampledStep as number;
    this.#snapshotStep = state.snapshotStep as number;
  }

  async saveSurfaces(): Promise<void> {
    for (const [name, surface] of Object.entries((await this.#run.surfaces?.()) ?? {})) {
      for (const file of ["obj", "vtu"].map((end) => `${this.#names.stem(name)}.${end}`)) {
        await this.#folder.write(file, writeMesh(surface, file));
      }
    }
  }

  async #sample(): Promise<void> {
    const { time, steps } = this.#run.model;
    for (const [name, added] of Object.entries(await this.#run.sample())) {
      const rows = this.#rows.get(name) ?? [];
      for (const row of added) rows.push({ time, ...row });
      this.#rows.set(name, rows);
    }
    this.#sampledStep = steps;
    const unsaved = Float64Array.of(performance.now() - this.#savedAt);
    await this.#run.model.communicator?.allReduce(unsaved, "max");
    if (unsaved[0] > saveMilliseconds) await this.saveHistories();
  }

  /** Each index is written after its snapshot, so that it never names a missing file. */
  async #snapshot(): Promise<void> {
    const { time, steps } = this.#run.model;
    for (const snapshot of await this.#run.snapshots()) {
      const { name } = snapshot;
      const stem = this.#names.stem(name);
      const earlier = this.#series.get(name) ?? [];
      const number = String(earlier.length).padStart(4, "0");
      const file = await writeSnapshot(this.#folder, `${stem}-${number}`, snapshot);
      const entries = [...earlier, { time, file }];
      this.#series.set(name, entries);
      await this.#folder.write(`${stem}.pvd`, writePvd(entries));
    }
    this.#snapshotStep = steps;
  }
}
