import { extentsOf, flattened, overlap, type Picture, type ReportSection } from "@tenel/cases";
import type { Bounds } from "@tenel/geometry";
import { axisNames } from "@tenel/unstructured-mesh";
import { drawSlice } from "./pictures.ts";
import { drawProfiles } from "./profiles.ts";
import {
  humidity,
  pressure,
  type Shown,
  speed,
  streamwiseVelocity,
  velocityRms,
  vorticity,
} from "./quantities.ts";
import type { Results } from "./results.ts";
import type { View } from "./view.ts";

/** The fewest sites across a domain for which a second plane shows anything new. */
const leastDepth = 8;

/** The pictures and profiles of a report. Means and RMS began at `averageFrom`, in s. */
export async function drawFields(
  results: Results,
  view: View,
  averageFrom: number,
): Promise<ReportSection[]> {
  const { flow, mesh, hasStatistics } = results;
  const { grid } = flow;
  const { along, across, up, focus, centre } = view;
  const draw = (bounds: Bounds, vertical: number, shown: Shown[]): Promise<Picture[]> =>
    drawSlice(results, { bounds, axes: [along, vertical], through: centre }, shown);
  const fromAbove = async (bounds: Bounds, shown: Shown[]): Promise<Picture[]> =>
    across !== undefined && grid.shape[across] >= leastDepth ? draw(bounds, across, shown) : [];
  const ifAveraged = (...shown: Shown[]): Shown[] => (hasStatistics ? shown : []);
  const seconds = (time: number): string => `${Number(time.toPrecision(3))} s`;
  const moment = hasStatistics ? "mean" : "now";
  const streamwise = streamwiseVelocity(view, moment);
  const times =
    `Instantaneous fields are those at ${seconds(flow.time)}` +
    (hasStatistics ? `; means and RMS cover the time from ${seconds(averageFrom)} on.` : ".");

  const isCloseUp = extentsOf(focus).some((extent, axis) => extent < extentsOf(grid)[axis] * 0.8);
  const direction = `${view.sense > 0 ? "greater" : "smaller"} ${axisNames[along]}`;
  const sections: ReportSection[] = [
    {
      title: "Flow",
      text: view.hasStream ? `${times} Downstream is towards ${direction}.` : times,
      items: [
        ...(isCloseUp
          ? await draw(grid, up, [{ ...speed, title: "Speed in the whole domain" }])
          : []),
        ...(await draw(focus, up, [
          speed,
          streamwise,
          ...ifAveraged(velocityRms),
          pressure,
          vorticity(view),
        ])),
        ...(await fromAbove(focus, [speed, ...ifAveraged(velocityRms)])),
      ],
    },
  ];
  if (mesh) {
    const whole = flattened((mesh.piece ?? mesh).bounds, grid.dimension);
    const bounds = (view.obstacles.length > 0 && overlap(focus, whole)) || whole;
    const shown = [humidity("now"), ...ifAveraged(humidity("mean"))];
    const items = [
      ...(await draw(bounds, up, [...shown, ...ifAveraged(humidity("rms"))])),
      ...(await fromAbove(bounds, shown)),
    ];
    sections.push({ title: "Humidity", text: times, items });
  }
  const profiled = [streamwise, ...ifAveraged(velocityRms), ...(mesh ? [humidity(moment)] : [])];
  return [...sections, ...(await drawProfiles(results, view, profiled))];
}
