import {
  curveOf,
  type Histories,
  type HistoryRow,
  type Json,
  type Plot,
  plotOverTime,
  type Table,
} from "@tenel/cases";
import type { MassBalance } from "@tenel/mhfem";

/** By phase: `fluid`, or `wetting` and `nonWetting`. */
export type Balances = Readonly<Record<string, MassBalance>>;

const phaseLabels: Readonly<Record<string, string>> = {
  fluid: "fluid",
  wetting: "wetting phase",
  nonWetting: "non-wetting phase",
};
/** A 1D or 2D mesh stands for a column of 1 m² or a slab of 1 m. */
const perDimension = ["For each m² across the column.", "For each m of thickness.", undefined];
/** The imbalance that earns a warning, as a share of the mass that moved. */
const notableShare = 0.01;
/** What rounding may cost, as a share of all mass: where that changes, and where it cannot. */
const rounding = { changing: 1e-9, fixed: 1e-15 };

/** `boundaryFlow` and `massBalance` of all phases together and, if there are two, of each. */
export function summariseBalances(balances: Balances): Record<string, Json> {
  const entriesOf = ({ outflowRate, ...massBalance }: MassBalance): Record<string, Json> => {
    return { boundaryFlow: outflowRate, massBalance };
  };
  const all = Object.values(balances);
  if (all.length === 1) return entriesOf(all[0]);
  const phases = Object.entries(balances).map(([phase, balance]) => [phase, entriesOf(balance)]);
  return { ...entriesOf(all.reduce(sumOf)), phases: Object.fromEntries(phases) };
}

function sumOf(a: MassBalance, b: MassBalance): MassBalance {
  const byGroup = (key: "outflow" | "outflowRate"): Record<string, number> =>
    Object.fromEntries(Object.entries(a[key]).map(([name, flow]) => [name, flow + b[key][name]]));
  return {
    mass: a.mass + b.mass,
    initialMass: a.initialMass + b.initialMass,
    production: a.production + b.production,
    outflow: byGroup("outflow"),
    totalOutflow: a.totalOutflow + b.totalOutflow,
    outflowRate: byGroup("outflowRate"),
    imbalance: a.imbalance + b.imbalance,
  };
}

const historyOf = (what: string, phase: string): string =>
  phase === "fluid" ? what : `${what}-${phase}`;
const flowColumn = (boundary: string): string => `flow:${boundary}`;

/** There is no flow before the first step. */
export function balanceRows(balances: Balances, hasStepped: boolean): Histories {
  const histories: Record<string, HistoryRow[]> = {};
  for (const [phase, balance] of Object.entries(balances)) {
    const { mass, initialMass, production, totalOutflow, imbalance, outflowRate } = balance;
    const row = { mass, gained: mass - initialMass, production, totalOutflow, imbalance };
    histories[historyOf("mass-balance", phase)] = [row];
    if (!hasStepped) continue;
    const flows = Object.entries(outflowRate).map(([name, flow]) => [flowColumn(name), flow]);
    histories[historyOf("boundary-flow", phase)] = [Object.fromEntries(flows)];
  }
  return histories;
}

export function balanceWarnings(balances: Balances): string[] {
  const allMass = Object.values(balances).reduce((sum, { mass }) => sum + mass, 0);
  const remedy =
    "wetting" in balances
      ? "use shorter steps, or a smaller solver.tolerance"
      : "run in f64, with --precision f64, or use a smaller solver.tolerance";
  return Object.entries(balances).flatMap(([phase, balance]) => {
    const { mass, initialMass, production, outflow } = balance;
    const moved = Math.max(
      ...[mass - initialMass, production, ...Object.values(outflow)].map(Math.abs),
    );
    const error = Math.abs(balance.imbalance);
    const noise = allMass * (mass === initialMass ? rounding.fixed : rounding.changing);
    if (error <= Math.max(notableShare * moved, noise)) return [];
    return (
      `the mass balance of the ${phaseLabels[phase]} is off by ${error.toPrecision(3)} kg, where ` +
      `${moved.toPrecision(3)} kg moved; ${remedy}`
    );
  });
}

/** The flows through the given boundaries, and the balance of each phase. */
export function tabulateBalances(
  balances: Balances,
  boundaries: readonly string[],
  dimension: number,
): Table[] {
  const all = Object.values(balances);
  const table = (title: string, unit: string, rows: Table["rows"]): Table => {
    const columns = Object.keys(balances).map((phase) => ({ label: phaseLabels[phase], unit }));
    return { type: "table", title, columns: [{ label: "" }, ...columns], rows };
  };
  const rowOf = (label: string, pick: (balance: MassBalance) => number) => [
    label,
    ...all.map(pick),
  ];
  const per = ["/m²", "/m", ""][dimension - 1];
  const flows = boundaries.map((name) => rowOf(name, ({ outflowRate }) => outflowRate[name]));
  return [
    ...(flows.length > 0 ? [table("Outward flow at the final time", `kg/s${per}`, flows)] : []),
    table("Mass balance", `kg${per}`, [
      rowOf("At the start", ({ initialMass }) => initialMass),
      rowOf("From sources", ({ production }) => production),
      ...boundaries.map((name) => rowOf(`Out through ${name}`, ({ outflow }) => outflow[name])),
      rowOf("At the end", ({ mass }) => mass),
      rowOf("Imbalance", ({ imbalance }) => imbalance),
    ]),
  ];
}

export function plotBalances(
  histories: Histories,
  phases: readonly string[],
  boundaries: readonly string[],
  dimension: number,
): Plot[] {
  const plots = phases.flatMap((phase) => {
    const flows = histories[historyOf("boundary-flow", phase)] ?? [];
    const masses = histories[historyOf("mass-balance", phase)] ?? [];
    return [
      ...plotOverTime(
        `Flow of the ${phaseLabels[phase]}`,
        { label: "outward flow", unit: "kg/s" },
        boundaries.map((name) => curveOf(name, flows, flowColumn(name))),
      ),
      ...plotOverTime(`Mass of the ${phaseLabels[phase]}`, { label: "mass", unit: "kg" }, [
        curveOf("gained by the pores", masses, "gained"),
        curveOf("gone out", masses, "totalOutflow"),
        curveOf("imbalance", masses, "imbalance"),
      ]),
    ];
  });
  return plots.map((plot) => {
    const remarks = [plot.caption, perDimension[dimension - 1]];
    return { ...plot, caption: remarks.filter(Boolean).join(" ") };
  });
}
