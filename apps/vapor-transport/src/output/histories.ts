import {
  briefPoint,
  type Curve,
  curveOf,
  type Histories,
  type Plot,
  plotOverTime,
} from "@tenel/cases";
import { axisNames } from "@tenel/unstructured-mesh";
import type { Probe } from "./probe.ts";
import type { View } from "./view.ts";

/** The name of the history of the force on a body. */
export function forceHistory(body: string): string {
  return `force-${body}`;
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
