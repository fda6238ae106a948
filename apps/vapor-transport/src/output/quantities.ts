import type { Axis } from "@tenel/cases";
import { axisNames } from "@tenel/unstructured-mesh";
import type { Moment, Readings } from "./results.ts";
import type { View } from "./view.ts";

/** A scalar that a report can draw. */
export interface Shown {
  readonly title: string;
  readonly axis: Axis;
  readonly signed?: boolean;
  /** Whether the highest values are few and far above the rest, as beside a source. */
  readonly isPeaked?: boolean;
  read(readings: Readings): Promise<Float64Array>;
}

const magnitude = ([x, y, z]: Float64Array[]): Float64Array =>
  x.map((_, i) => Math.hypot(x[i], y[i], z[i]));

export const speed: Shown = {
  title: "Instantaneous speed",
  axis: { label: "speed", unit: "m/s" },
  read: async (readings) => magnitude(await readings.read("velocity")),
};

export const pressure: Shown = {
  title: "Instantaneous pressure",
  axis: { label: "pressure", unit: "Pa" },
  signed: true,
  read: async (readings) => (await readings.read("pressure"))[0],
};

/** The root of the mean of the three components' variances, which is √(2k/3). */
export const velocityRms: Shown = {
  title: "RMS of velocity fluctuations",
  axis: { label: "RMS per component", unit: "m/s" },
  read: async (readings) =>
    magnitude(await readings.read("velocity", "rms")).map((value) => value / Math.sqrt(3)),
};

/** Positive downstream, so that reversed flow is negative. */
export function streamwiseVelocity({ along, sense }: View, moment: "now" | "mean"): Shown {
  return {
    title: `${moment === "now" ? "Instantaneous" : "Mean"} velocity along the stream`,
    axis: { label: `velocity towards ${sense > 0 ? "+" : "−"}${axisNames[along]}`, unit: "m/s" },
    signed: true,
    read: async (readings) =>
      (await readings.read("velocity", moment))[along].map((value) => sense * value),
  };
}

export function humidity(moment: Moment): Shown {
  const kind = { now: "Instantaneous", mean: "Mean", rms: "RMS of" }[moment];
  return {
    title: `${kind} humidity`,
    axis: { label: moment === "rms" ? "RMS of relative humidity" : "relative humidity" },
    isPeaked: true,
    read: async (readings) => (await readings.read("humidity", moment))[0],
  };
}
