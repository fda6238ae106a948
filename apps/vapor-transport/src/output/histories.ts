import {
  type Curve,
  curveOf,
  type Histories,
  type Plot,
  plotOverTime,
  probeCurves,
} from "@tenel/cases";
import { axisNames } from "@tenel/unstructured-mesh";
import type { Probe } from "./probe.ts";
import type { View } from "./view.ts";

/** The name of the history of the force on a body. */
export function forceHistory(body: string): string {
  return `force-${body}`;
}

/** Drag and lift on each body, from a time on: the jolt of the start would dwarf them. */
export function plotForces(
  histories: Histories,
  bodies: readonly string[],
  { along, up, across }: View,
  from: number,
): Plot[] {
  const unit = across === undefined ? "N/m" : "N";
  return [along, up].flatMap((index) => {
    const axis = axisNames[index];
    const curves = bodies.map((name) => {
      const rows = (histories[forceHistory(name)] ?? []).filter(({ time }) => time >= from);
      return curveOf(name, rows, `force${axis.toUpperCase()}`);
    });
    return plotOverTime(`Force along ${axis}`, { label: "force", unit }, curves);
  });
}

/** The velocity along the stream and the humidity at each point of a probe. */
export function plotProbe(histories: Histories, probe: Probe, view: View): Plot[] {
  const { name, points, history } = probe;
  const axis = axisNames[view.along];
  const curves = (column: string): Curve[] => probeCurves(points, histories[history] ?? [], column);
  const velocity = { label: `velocity along ${axis}`, unit: "m/s" };
  return [
    ...plotOverTime(`Probe ${name}: velocity`, velocity, curves(`velocity${axis.toUpperCase()}`)),
    ...plotOverTime(`Probe ${name}: humidity`, { label: "relative humidity" }, curves("humidity")),
  ];
}
