import type { HistoryRow } from "./case-kind.ts";
import { briefPoint } from "./figures.ts";
import type { Axis, Curve, Plot } from "./report-content.ts";

const mostCurves = 6;

/** One column of a history, over time. */
export function curveOf(label: string, rows: readonly HistoryRow[], column: string): Curve {
  return { label, x: rows.map((row) => row.time), y: rows.map((row) => row[column]) };
}

/** A plot over time of the curves that have a value, or none if no curve has. */
export function plotOverTime(title: string, y: Axis, all: readonly Curve[]): Plot[] {
  const curves = all.filter((curve) => Array.from(curve.y).some(Number.isFinite));
  if (curves.length === 0) return [];
  const x = { label: "time", unit: "s" };
  const caption =
    curves.length > mostCurves ? `The first ${mostCurves} of ${curves.length}.` : undefined;
  return [{ type: "plot", title, caption, x, y, curves: curves.slice(0, mostCurves) }];
}

/** Columns such as `forceX`. The only component of a 2D torque or vorticity is along z. */
export function componentColumns(name: string, components: readonly number[]): HistoryRow {
  const axes = components.length === 1 ? "Z" : "XYZ";
  return Object.fromEntries(components.map((value, axis) => [name + axes[axis], value]));
}

/** One column of a probe's history, whose rows go through its points in turn, for each point. */
export function probeCurves(
  points: readonly (readonly number[])[],
  rows: readonly HistoryRow[],
  column: string,
): Curve[] {
  return points.map((point, index) =>
    curveOf(
      briefPoint(point),
      rows.filter((_, row) => row % points.length === index),
      column,
    ),
  );
}
