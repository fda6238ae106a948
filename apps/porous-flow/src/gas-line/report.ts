import {
  brief,
  type Curve,
  curveOf,
  type Histories,
  type Plot,
  plotOverTime,
  probeCurves,
  type ReportSection,
  type Table,
} from "@tenel/cases";
import type { GasBalance } from "@tenel/gas-flow";
import type { Ends } from "./check.ts";
import type { Profiles } from "./profiles.ts";
import type { LineInput } from "./schema.ts";

export interface Frame {
  readonly time: number;
  readonly profiles: Profiles;
}

/** How a well's report differs from a pipeline's. */
export interface Layout {
  readonly ends: Ends;
  /** The shares of the run at which profiles are drawn, besides its end. */
  readonly frameShares: readonly number[];
  readonly axis: Plot["x"];
  alongAxis(position: number): number;
}

const shown = [
  { field: "pressure", title: "Pressure", label: "pressure", unit: "Pa" },
  { field: "temperature", title: "Temperature", label: "temperature", unit: "K" },
  { field: "massRate", title: "Mass rate", label: "mass rate", unit: "kg/s" },
];
const timeUnits = [
  ["years", 365.25 * 86_400],
  ["days", 86_400],
  ["h", 3600],
] as const;

/** The largest unit of which a time is at least three. */
function unitFor(time: number): readonly [name: string, seconds: number] {
  return timeUnits.find(([, seconds]) => time >= 3 * seconds) ?? ["s", 1];
}

function overTime(title: string, y: Plot["y"], curves: readonly Curve[]): Plot[] {
  return plotOverTime(title, y, curves).map((plot): Plot => {
    const [unit, seconds] = unitFor(curves[0].x[curves[0].x.length - 1]);
    const scaled = plot.curves.map((c) => ({ ...c, x: Array.from(c.x, (t) => t / seconds) }));
    return { ...plot, x: { label: "time", unit }, curves: scaled };
  });
}

export function profileSection(
  layout: Layout,
  nodes: Float64Array,
  frames: readonly Frame[],
): ReportSection {
  const x = nodes.map(layout.alongAxis);
  const items = shown.map(({ field, title, ...y }): Plot => {
    const curves = frames.map(({ time, profiles }) => {
      const [unit, seconds] = unitFor(time);
      const label = `${Number((time / seconds).toPrecision(3))} ${unit}`;
      return { label, x, y: profiles[field] };
    });
    return { type: "plot", title, x: layout.axis, y, curves };
  });
  return { title: "Profiles", items };
}

export function historySections(
  { ends }: Layout,
  { probes }: LineInput,
  histories: Histories,
): ReportSection[] {
  const atEnds = shown.flatMap(({ field, title, ...y }) =>
    overTime(
      title,
      y,
      ends.map(([name]) => curveOf(name, histories[`boundary-${name}`] ?? [], field)),
    ),
  );
  const atProbes = probes.flatMap(({ name, points }) => {
    const rows = histories[`probe-${name}`] ?? [];
    return shown.slice(0, 2).flatMap(({ field, ...y }) =>
      overTime(
        `Probe ${name}: ${y.label}`,
        y,
        probeCurves(points, rows, field).map((curve, k) => ({
          ...curve,
          label: `${brief(points[k][0])} m`,
        })),
      ),
    );
  });
  const sections = [
    { title: "At the boundaries", items: atEnds },
    { title: "Probes", items: atProbes },
  ];
  return sections.filter(({ items }) => items.length > 0);
}

export function massSection(balance: GasBalance, histories: Histories): ReportSection {
  const rows = histories["mass-balance"] ?? [];
  const table: Table = {
    type: "table",
    title: "Mass balance",
    columns: [{ label: "" }, { label: "gas", unit: "kg" }],
    rows: [
      ["At the start", balance.initialMass],
      ...Object.entries(balance.outflow).map(([name, mass]) => [`Out through ${name}`, mass]),
      ["At the end", balance.mass],
      ["Imbalance", balance.imbalance],
    ],
  };
  const plots = overTime("Mass of the gas", { label: "mass", unit: "kg" }, [
    curveOf("gained", rows, "gained"),
    curveOf("gone out", rows, "totalOutflow"),
    curveOf("imbalance", rows, "imbalance"),
  ]);
  return { title: "Mass", items: [table, ...plots] };
}
