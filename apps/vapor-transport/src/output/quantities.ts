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

const magnitude = (components: Float64Array[]): Float64Array =>
  components[0].map((_, i) => Math.hypot(...components.map((values) => values[i])));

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

/** The root of the mean of the components' variances, which in 3D is √(2k/3). */
export const velocityRms: Shown = {
  title: "RMS of velocity fluctuations",
  axis: { label: "RMS per component", unit: "m/s" },
  async read(readings) {
    const components = await readings.read("velocity", "rms");
    return magnitude(components).map((value) => value / Math.sqrt(components.length));
  },
};

/** The component that is normal to the centre plane. */
export function vorticity({ across = 2 }: View): Shown {
  return {
    title: "Instantaneous vorticity",
    axis: { label: `vorticity about ${axisNames[across]}`, unit: "1/s" },
    signed: true,
    isPeaked: true,
    async read(readings) {
      const components = await readings.read("vorticity");
      return components[across] ?? components[0];
    },
  };
}

/** Positive downstream, so that reversed flow is negative. */
export function streamwiseVelocity(
  { along, sense, hasStream }: View,
  moment: "now" | "mean",
): Shown {
  return {
    title: `${moment === "now" ? "Instantaneous" : "Mean"} velocity along ${hasStream ? "the stream" : axisNames[along]}`,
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
