import {
  curveOf,
  type HistoryRow,
  type Picture,
  type Plot,
  type ReportSection,
} from "@tenel/cases";
import type { Grid } from "@tenel/ndarray";
import { outlineOf, type Piece, traced } from "../plane-outline.ts";

interface Results {
  readonly grid: Grid;
  readonly phase: ArrayLike<number>;
  readonly concentration: ArrayLike<number>;
  readonly start: readonly Piece[];
  readonly history: readonly HistoryRow[];
}

export function reportOsmosis(results: Results): ReportSection[] {
  const { grid, phase, concentration, start, history } = results;
  const picture = (label: string, values: ArrayLike<number>): Picture => ({
    ...{ type: "picture", title: label, quantity: { label }, axes: ["x", "y"], values },
    lengthUnit: "",
    min: [grid.min[0], grid.min[1]],
    max: [grid.max[0], grid.max[1]],
    shape: [grid.shape[0], grid.shape[1]],
  });
  const outlines: Plot = {
    ...{ type: "plot", title: "Membrane", x: { label: "x" }, y: { label: "y" }, toScale: true },
    curves: [traced("At the start", start), traced("At the end", outlineOf(grid, phase))],
  };
  const plot = (title: string, label: string, columns: Record<string, string>): Plot => ({
    ...{ type: "plot", title, x: { label: "Time" }, y: { label } },
    curves: Object.entries(columns).map(([column, name]) => curveOf(name, history, column)),
  });
  return [
    {
      title: "Shape",
      items: [outlines, picture("Phase", phase), picture("Concentration", concentration)],
    },
    {
      title: "Osmosis",
      items: [
        plot("Enclosed area", "Over that at the start", { swelling: "Enclosed area" }),
        plot("Perimeter", "Relative change", { perimeterError: "Perimeter" }),
        plot("Concentrations", "Mean", {
          concentrationInside: "Inside",
          concentrationOutside: "Outside",
        }),
        plot("Energies", "Energy", {
          energy: "Whole",
          osmoticEnergy: "Osmotic",
          bendingEnergy: "Bending",
        }),
      ],
    },
  ];
}
