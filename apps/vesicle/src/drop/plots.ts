import {
  type Axis,
  curveOf,
  type HistoryRow,
  type Picture,
  type Plot,
  plotOverTime,
} from "@tenel/cases";
import type { Grid } from "@tenel/ndarray";
import type { Slice } from "../fluid/slice.ts";

/** The motion and the shape of the drops, from the rows of their history. */
export function plotDrop(rows: readonly HistoryRow[], grid: Grid, fixedArea = false): Plot[] {
  const isPlane = grid.dimension === 2;
  const moving = ["X", "Y", "Z"].filter((axis) =>
    rows.some(
      (row) => Math.abs(row[`center${axis}`] - rows[0][`center${axis}`]) > grid.spacing / 100,
    ),
  );
  const along = (title: string, column: string, unit: string): Plot[] =>
    plotOverTime(
      title,
      { label: title.toLowerCase(), unit },
      moving.map((axis) => curveOf(`along ${axis.toLowerCase()}`, rows, column + axis)),
    );
  const single = (title: string, column: string, y: Axis): Plot[] =>
    plotOverTime(title, y, [curveOf(y.label, rows, column)]);
  const changes = rows.map(({ time, area, volume }) => ({
    time,
    area: 100 * (area / rows[0].area - 1),
    volume: 100 * (volume / rows[0].volume - 1),
  }));
  const roundness = isPlane ? "Circularity" : "Sphericity";
  return [
    ...along("Centre", "center", "m"),
    ...along("Mean velocity", "velocity", "m/s"),
    ...(fixedArea
      ? single("Tension that holds the area", "tension", { label: "tension", unit: "N/m" })
      : single(roundness, "sphericity", { label: roundness.toLowerCase() })),
    ...plotOverTime("Change of size", { label: "change", unit: "%" }, [
      curveOf(isPlane ? "perimeter" : "area", changes, "area"),
      curveOf(isPlane ? "enclosed area" : "volume", changes, "volume"),
    ]),
  ];
}

export function plotEnergies(rows: readonly HistoryRow[], { dimension }: Grid): Plot[] {
  const parts = ["surface", "bending", "kinetic"].filter((part) =>
    rows.some((row) => row[`${part}Energy`] > 0),
  );
  const curves = parts.map((part) => curveOf(part, rows, `${part}Energy`));
  return [
    ...plotOverTime("Energies", { label: "energy", unit: dimension === 2 ? "J/m" : "J" }, curves),
    ...plotOverTime("Time step", { label: "step", unit: "s" }, [curveOf("step", rows, "timeStep")]),
  ];
}

export function picturePressure(
  slice: Slice,
  pressure: ArrayLike<number>,
  solid: Uint8Array,
): Picture {
  const { min, max, shape } = slice.grid;
  return {
    type: "picture",
    title: `Pressure at the end${slice.place}`,
    quantity: { label: "pressure", unit: "Pa" },
    axes: slice.axes,
    min: [min[0], min[1]],
    max: [max[0], max[1]],
    shape: [shape[0], shape[1]],
    values: slice.cut(pressure),
    solid: slice.cut(solid).map(Math.round),
  };
}
