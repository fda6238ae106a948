import { formatColumns, formatCount, formatNumber, formatValue } from "../format.ts";
import type { MeshFacts } from "./facts.ts";

/** The facts as a table for people. Warnings go to standard error instead. */
export function describeMesh(facts: MeshFacts): string {
  const { dimension, bounds, defects } = facts;
  const counts = (record: Readonly<Record<string, number>>): string =>
    Object.entries(record)
      .map(([kind, count]) => `${formatNumber(count)} ${kind}`)
      .join(", ");
  const arrays = (label: string, data: MeshFacts["pointData"]): string[][] =>
    Object.entries(data).map(([name, { components, min, max }]) => {
      const width = components > 1 ? ` (${components} components)` : "";
      return [label, `${name}${width}: ${formatNumber(min)} to ${formatNumber(max)}`];
    });
  return formatColumns([
    ["Format", facts.format],
    ["Dimension", String(dimension)],
    ["Points", formatNumber(facts.points)],
    ["Cells", counts(facts.cells)],
    [
      "Faces",
      `${formatNumber(facts.faces)}, with ${formatNumber(facts.boundaryFaces)} on the boundary`,
    ],
    [["Length", "Area", "Volume"][dimension - 1], formatNumber(facts.area ?? facts.measure)],
    ...surfaceRows(facts),
    ["Bounds", `${formatValue(bounds[0])} to ${formatValue(bounds[1])}`],
    ...facts.physicalGroups.map(({ dim, tag, name, elements }) => {
      const size = formatCount(elements, "element");
      return ["Group", `${name ?? "unnamed"}: ${dim}D, tag ${tag}, ${size}`];
    }),
    ...arrays("Point data", facts.pointData),
    ...arrays("Cell data", facts.cellData),
    ...qualityRows(facts),
    ["Defects", Object.values(defects).some(Boolean) ? counts(defects) : "none"],
  ]);
}

function qualityRows({ bandwidth = 0, quality }: MeshFacts): string[][] {
  if (!quality) return [];
  return [
    ["Bandwidth", formatNumber(bandwidth)],
    ["Compactness", `at least ${formatNumber(quality.compactness)}`],
    ["Edge ratio", `at most ${formatNumber(quality.edgeRatio)}`],
    ["Non-orthogonality", `at most ${formatNumber(quality.nonOrthogonality)}°`],
  ];
}

function surfaceRows(facts: MeshFacts): string[][] {
  const { watertight, signedVolume = 0, boundaryEdges, nonManifoldEdges, components } = facts;
  if (watertight === undefined) return [];
  const leaks = `no: ${boundaryEdges} edges have one face, and ${nonManifoldEdges} more than two`;
  return [
    ["Watertight", watertight ? "yes" : leaks],
    ...(watertight ? [["Signed volume", formatNumber(signedVolume)]] : []),
    ["Components", String(components)],
  ];
}
