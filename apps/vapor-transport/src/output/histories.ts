import type { Axis, Curve, Histories, HistoryRow, Plot } from "@tenel/cases";
import { briefPoint } from "../figures.ts";
import { axisNames } from "../space.ts";
import type { Probe } from "./probe.ts";
import type { View } from "./view.ts";

const mostCurves = 6;

/** The name of the history of the force on a body. */
export function forceHistory(body: string): string {
  return `force-${body}`;
}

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

/** The force along the stream on each body, from a time on: the jolt of the start would dwarf it. */
export function plotForces(
  histories: Histories,
  bodies: readonly string[],
  view: View,
  from: number,
): Plot[] {
  const axis = axisNames[view.along];
  const curves = bodies.map((name) => {
    const rows = (histories[forceHistory(name)] ?? []).filter(({ time }) => time >= from);
    return curveOf(name, rows, `force${axis.toUpperCase()}`);
  });
  return plotOverTime("Force on bodies", { label: `force along ${axis}`, unit: "N" }, curves);
}

/** The velocity along the stream and the humidity at each point of a probe. */
export function plotProbe(histories: Histories, probe: Probe, view: View): Plot[] {
  const { name, points, history } = probe;
  const axis = axisNames[view.along];
  const curves = (column: string): Curve[] =>
    points.map((point, index) => {
      const rows = (histories[history] ?? []).filter((_, row) => row % points.length === index);
      return curveOf(briefPoint(point), rows, column);
    });
  const velocity = { label: `velocity along ${axis}`, unit: "m/s" };
  return [
    ...plotOverTime(`Probe ${name}: velocity`, velocity, curves(`velocity${axis.toUpperCase()}`)),
    ...plotOverTime(`Probe ${name}: humidity`, { label: "relative humidity" }, curves("humidity")),
  ];
}
