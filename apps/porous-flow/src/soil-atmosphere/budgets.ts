import {
  curveOf,
  type Histories,
  type HistoryRow,
  plotOverTime,
  type ReportSection,
  type Table,
} from "@tenel/cases";
import type { MixtureBalance, MixtureBalances } from "@tenel/gas-flow";

/** By layer. */
export type Budgets = Readonly<Record<string, MixtureBalances>>;

const parts = ["mixture", "vapor"] as const;
const partLabels = { mixture: "mixture", vapor: "vapour" };
/**
 * The defect that earns a warning: as a share of the mass that moved, and of all of it, where the
 * lag of a change by 1 Pa is worth 1e-5.
 */
const notable = { moved: 0.05, all: 1e-5 };

const historyOf = (layer: string, part: string): string => `mass-balance-${layer}-${part}`;
const outflowColumn = (boundary: string): string => `outflow:${boundary}`;

export function budgetRows(budgets: Budgets): Histories {
  const histories: Record<string, HistoryRow[]> = {};
  for (const [layer, balances] of Object.entries(budgets)) {
    for (const part of parts) {
      const { mass, initialMass, outflow, totalOutflow, imbalance } = balances[part];
      const gained = mass - initialMass;
      const each = Object.entries(outflow).map(([name, value]) => [outflowColumn(name), value]);
      const row = { mass, gained, ...Object.fromEntries(each), totalOutflow, imbalance };
      histories[historyOf(layer, part)] = [row];
    }
  }
  return histories;
}

/** The layers take turns, so what leaves the one need not be what enters the other. */
export function couplingWarnings({ air, soil }: Budgets): string[] {
  return (soil ? parts : []).flatMap((part) => {
    const [left, entered] = [soil[part].outflow.surface, -air[part].outflow.yMin];
    const moved = Math.max(...Object.values(soil[part].outflow).map(Math.abs));
    const least = notable.all * (soil[part].mass + air[part].mass);
    if (Math.abs(left - entered) <= Math.max(notable.moved * moved, least)) return [];
    return (
      `${left.toPrecision(3)} kg/m of ${partLabels[part]} left the soil through its surface, but ` +
      `${entered.toPrecision(3)} kg/m entered the air; use a shorter time.step`
    );
  });
}

export function budgetSection(budgets: Budgets, histories: Histories): ReportSection {
  const items = Object.entries(budgets).flatMap(([layer, balances]) => {
    const boundaries = Object.keys(balances.mixture.outflow);
    const nameOf = (boundary: string): string =>
      budgets.soil && layer === "air" && boundary === "yMin" ? "surface" : boundary;
    const rowOf = (label: string, pick: (balance: MixtureBalance) => number) => [
      label,
      ...parts.map((part) => pick(balances[part])),
    ];
    const table: Table = {
      type: "table",
      title: `Mass balance of the ${layer}`,
      columns: [{ label: "" }, ...parts.map((part) => ({ label: partLabels[part], unit: "kg/m" }))],
      rows: [
        rowOf("At the start", ({ initialMass }) => initialMass),
        ...boundaries.map((name) => rowOf(`Out through ${nameOf(name)}`, (b) => b.outflow[name])),
        rowOf("At the end", ({ mass }) => mass),
        rowOf("Imbalance", ({ imbalance }) => imbalance),
      ],
    };
    const rows = histories[historyOf(layer, "vapor")] ?? [];
    const open = boundaries.filter((name) => balances.vapor.outflow[name] !== 0);
    const plots = plotOverTime(`Vapour in the ${layer}`, { label: "mass", unit: "kg/m" }, [
      curveOf("gained", rows, "gained"),
      ...open.map((name) => curveOf(`out through ${nameOf(name)}`, rows, outflowColumn(name))),
    ]);
    return [table, ...plots];
  });
  return { title: "Mass", text: "For each m of thickness.", items };
}
