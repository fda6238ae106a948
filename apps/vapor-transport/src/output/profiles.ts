import {
  type Curve,
  centreOf,
  extentsOf,
  type Plot,
  type Point,
  type ReportSection,
} from "@tenel/cases";
import { axisNames } from "@tenel/unstructured-mesh";
import type { Shown } from "./quantities.ts";
import type { Results } from "./results.ts";
import type { Obstacle, View } from "./view.ts";

/** A line along the view's vertical. */
interface Station {
  readonly label: string;
  readonly through: Point;
}

/** Behind an obstacle, in its least width across the stream. */
const distances = [0.5, 1.5, 3, 8];
const mostObstacles = 6;

/** Vertical profiles behind each obstacle or, without one, through the middle of the domain. */
export async function drawProfiles(
  results: Results,
  view: View,
  quantities: readonly Shown[],
): Promise<ReportSection[]> {
  if (view.obstacles.length === 0) {
    const stations = [{ label: "middle of the domain", through: view.centre }];
    return [{ title: "Profiles", items: await plotsAt(results, view, stations, quantities) }];
  }
  const sections: ReportSection[] = [];
  for (const obstacle of view.obstacles.slice(0, mostObstacles)) {
    const stations = stationsBehind(obstacle, view).filter(({ through }) => {
      const { min, max } = results.flow.grid;
      return through[view.along] > min[view.along] && through[view.along] < max[view.along];
    });
    const items = await plotsAt(results, view, stations, quantities);
    if (items.length > 0) sections.push({ title: `Profiles behind ${obstacle.name}`, items });
  }
  return sections;
}

function stationsBehind({ bounds }: Obstacle, { along, sense }: View): Station[] {
  const extents = extentsOf(bounds);
  const width = Math.min(...extents.filter((_, axis) => axis !== along));
  const back = (sense > 0 ? bounds.max : bounds.min)[along];
  return distances.map((widths) => ({
    label: `${Number((widths * width).toPrecision(2))} m behind`,
    through: centreOf(bounds).with(along, back + sense * widths * width),
  }));
}

async function plotsAt(
  results: Results,
  { up, focus }: View,
  stations: readonly Station[],
  quantities: readonly Shown[],
): Promise<Plot[]> {
  const { spacing } = results.flow.grid;
  const length = Math.round(extentsOf(focus)[up] / spacing);
  const heights = Array.from({ length }, (_, i) => focus.min[up] + (i + 0.5) * spacing);
  const curves = quantities.map((): Curve[] => []);
  for (const { label, through } of stations) {
    const points = heights.map((height) => through.with(up, height));
    await results.using(points, async (readings) => {
      for (const [index, { read }] of quantities.entries()) {
        const x = (await read(readings)).map((value, i) => (readings.solid[i] ? NaN : value));
        if (x.some(Number.isFinite)) curves[index].push({ label, x, y: heights });
      }
    });
  }
  const y = { label: axisNames[up], unit: "m" };
  return quantities
    .map(({ title, axis }, i): Plot => ({ type: "plot", title, x: axis, y, curves: curves[i] }))
    .filter((plot) => plot.curves.length > 0);
}
