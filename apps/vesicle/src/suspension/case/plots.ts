import {
  type Axis,
  curveOf,
  type Histories,
  type HistoryRow,
  type Plot,
  plotOverTime,
} from "@tenel/cases";

/** The name of a vesicle's history. */
export function vesicleHistory(name: string): string {
  return `vesicle-${name}`;
}

export function plotVesicles(
  histories: Histories,
  names: readonly string[],
  spacing: number,
): Plot[] {
  const rows = names.map((name) => withPlotted(histories[vesicleHistory(name)] ?? []));
  const moves = (column: string): boolean =>
    rows.some((all) => all.some((row) => Math.abs(row[column] - all[0][column]) > spacing / 100));
  const plot = (title: string, column: string, y: Axis): Plot[] =>
    plotOverTime(
      title,
      y,
      names.map((name, index) => curveOf(name, rows[index], column)),
    );
  return [
    ...["X", "Y", "Z"]
      .filter((axis) => moves(`center${axis}`))
      .flatMap((axis) =>
        plot(`Centre along ${axis.toLowerCase()}`, `center${axis}`, {
          label: axis.toLowerCase(),
          unit: "m",
        }),
      ),
    ...plot("Inclination of the long axis", "degrees", { label: "from x", unit: "degrees" }),
    ...plot("Tension", "tension", { label: "tension", unit: "N/m" }),
    ...plot("Area of the membrane", "stretch", { label: "change", unit: "%" }),
    ...plot("Enclosed volume", "leak", { label: "change", unit: "%" }),
  ];
}

export function plotEnergies({ suspension: rows = [] }: Histories, dimension: number): Plot[] {
  const parts = ["bending", "stretching", "adhesion", "kinetic"];
  return [
    ...plotOverTime("Energies", { label: "energy", unit: dimension === 2 ? "J/m" : "J" }, [
      curveOf("whole", rows, "energy"),
      ...parts.map((part) => curveOf(part, rows, `${part}Energy`)),
    ]),
    ...plotOverTime("Time step", { label: "step", unit: "s" }, [curveOf("step", rows, "timeStep")]),
  ];
}

/** An axis has no direction, so half turns are added to keep its angle from jumping. */
function withPlotted(rows: readonly HistoryRow[]): HistoryRow[] {
  let degrees = 45;
  return rows.map((row) => {
    const angle = (row.inclination * 180) / Math.PI;
    degrees = angle - 180 * Math.round((angle - degrees) / 180);
    return { ...row, degrees, stretch: 100 * row.areaChange, leak: 100 * row.volumeChange };
  });
}
