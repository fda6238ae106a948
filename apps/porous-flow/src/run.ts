import type { CaseRun, Histories, Json, Plot, ReportSection, Snapshot } from "@tenel/cases";
import { type PorousFlow, withOwnersValues } from "@tenel/mhfem";
import type { Stateful } from "@tenel/time-stepping";
import { isCompressible } from "./conditions.ts";
import type { Domain } from "./domain/domain.ts";
import { pickerOf, wholeNumberOf } from "./domain/whole-cells.ts";
import { Head } from "./head.ts";
import {
  balanceRows,
  balanceWarnings,
  plotBalances,
  summariseBalances,
  tabulateBalances,
} from "./output/balance.ts";
import { type CellFields, isVelocity, readFields, shownFields, valuesOf } from "./output/fields.ts";
import { drawOnMesh, type Frame } from "./output/mesh-sections.ts";
import type { Probe } from "./output/probe.ts";
import type { PorousInput } from "./schema.ts";

/** The shares of a run at which its report shows the main field. */
const frameShares = [0.1, 0.25, 0.5, 0.75];

/** A started porous case. */
export class PorousRun implements CaseRun {
  readonly model: PorousFlow;
  readonly end: number;
  readonly snapshotEvery: number | undefined;
  readonly #input: PorousInput;
  readonly #domain: Domain;
  readonly #probes: readonly Probe[];
  #frames: Frame[] = [];
  /** The state has the frames of the whole mesh, and so suits any number of ranks. */
  readonly gathered: Stateful = {
    saveState: async () => {
      const pick = pickerOf(this.#domain.ranks, this.#domain.mesh);
      const frames = [];
      for (const { time, values } of this.#frames)
        frames.push({ time, values: await pick(values) });
      return Object.fromEntries(frames.entries());
    },
    restoreState: (state) => {
      const { mesh } = this.#domain;
      this.#frames = (Object.values(state) as unknown as Frame[]).map(({ time, values }) => ({
        time,
        values: new Float64Array(mesh.cellCount).map(
          (_, cell) => values[wholeNumberOf(mesh, cell)],
        ),
      }));
    },
  };

  constructor(
    model: PorousFlow,
    input: PorousInput,
    domain: Domain,
    probes: readonly Probe[],
    end: number,
  ) {
    this.model = model;
    this.end = end;
    this.snapshotEvery = input.time && input.output.every;
    this.#input = input;
    this.#domain = domain;
    this.#probes = probes;
  }

  async snapshots(): Promise<Snapshot[]> {
    if (!this.#hasFields) return [];
    const { ranks, mesh, cellMaterials } = this.#domain;
    const fields = { ...(await this.#fields()) };
    // A viewer interpolates from the ghosts, where the model has no true velocity.
    for (const name of mesh.piece ? Object.keys(fields).filter(isVelocity) : []) {
      const renewed: Float64Array[] = [];
      for (const values of fields[name])
        renewed.push(await withOwnersValues(ranks.communicator, mesh, values));
      fields[name] = renewed;
    }
    const material = [cellMaterials.map((index) => index + 1)];
    return [{ name: "porous", domain: mesh, fields: { ...fields, material } }];
  }

  async sample(): Promise<Histories> {
    if (!this.#hasFields) return {};
    const { time, steps } = this.model;
    const histories = balanceRows(await this.model.massBalance(), steps > 0);
    const last = this.#frames.at(-1)?.time ?? 0;
    const marks = frameShares.map((share) => share * this.end * (1 - 1e-9));
    const isFrame = marks.some((mark) => last < mark && mark <= time);
    if (!isFrame && this.#probes.length === 0) return histories;
    const fields = await this.#fields();
    const [main] = shownFields[this.#input.model];
    if (isFrame) this.#frames.push({ time, values: valuesOf(fields, main) });
    const rows = [];
    for (const probe of this.#probes)
      rows.push([probe.history, probe.rows(await probe.read(fields))]);
    return { ...histories, ...Object.fromEntries(rows) };
  }

  async summary(): Promise<Record<string, Json>> {
    const fields = await this.#fields();
    const { solves, iterations, retries } = this.model.statistics;
    const probes = [];
    for (const probe of this.#probes)
      probes.push([probe.name, probe.summary(await probe.read(fields))]);
    return {
      probes: Object.fromEntries(probes),
      ...summariseBalances(await this.model.massBalance()),
      solver: { solves, iterations, retries },
    };
  }

  async warnings(): Promise<string[]> {
    return balanceWarnings(await this.model.massBalance());
  }

  async report(histories: Histories): Promise<ReportSection[]> {
    const input = this.#input;
    const { time, mesh } = this.model;
    const fields = await this.#fields();
    const frames = this.#frames.filter((frame) => frame.time < time);
    const balances = await this.model.massBalance();
    const boundaries = Object.keys(input.boundaries);
    const [main] = shownFields[input.model];
    const probes: Plot[] = [];
    for (const probe of this.#probes) {
      probes.push(...probe.plotProfile(await probe.read(fields), main));
      if (input.time) probes.push(...probe.plotHistory(histories, main));
    }
    const mass = [
      ...tabulateBalances(balances, boundaries, mesh.dimension),
      ...plotBalances(
        input.time ? histories : {},
        Object.keys(balances),
        boundaries,
        mesh.dimension,
      ),
    ];
    const text = input.time ? undefined : "The balance of a steady flow is that of one second.";
    return [
      ...(await drawOnMesh(input, this.#domain, { time, fields }, frames)),
      ...(probes.length > 0 ? [{ title: "Probes", items: probes }] : []),
      { title: "Flows and mass", text, items: mass },
    ];
  }

  dispose(): void {
    this.model.dispose();
  }

  /** One incompressible liquid has no state before its first step. */
  get #hasFields(): boolean {
    return this.model.steps > 0 || this.#input.model !== "darcy" || isCompressible(this.#input);
  }

  #fields(): Promise<CellFields> {
    return readFields(this.model, Head.of(this.#input));
  }
}
