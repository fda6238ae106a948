import type { SurfaceMeasures } from "@tenel/level-set";
import type { Grid } from "@tenel/ndarray";
import { sideNames } from "@tenel/unstructured-mesh";
import type { DropFlowOptions } from "./options.ts";
import type { Gaps } from "./surveyor.ts";

interface Findings {
  readonly grid: Grid;
  readonly measures: SurfaceMeasures;
  readonly gaps: Gaps;
  readonly mirrors: readonly string[];
  readonly hasBending: boolean;
  readonly volumeCorrection: number;
}

/** In cells. Bending needs the curvature everywhere; tension just rounds a sharp place off. */
const leastRadius = { anywhere: 2, onAverage: 3 };
const largestCorrection = 0.05;
/** In cells from a side's sites, which lie half a cell inside. No step takes the interface past both. */
const leastGap = { toStop: 3.25, toGoOn: 2.5 };

/** The outflow that the interface is about to come too near to. */
export function outflowAhead(gaps: Gaps, { boundaries }: DropFlowOptions): string | undefined {
  return sideNames.find(
    (name, side) => gaps.sides[side] < leastGap.toStop && boundaries?.[name]?.type === "outflow",
  );
}

/** Why the grid cannot carry the interface any further, and the remedy. */
export function troubleOf(findings: Findings): string | undefined {
  const { grid, measures, gaps, mirrors, volumeCorrection } = findings;
  const { area, squaredCurvatureIntegral, largestCurvature } = measures;
  if (!Number.isFinite(area)) return "the interface blew up; take shorter steps";
  const near = sideNames.find(
    (name, side) => gaps.sides[side] < leastGap.toGoOn && !mirrors.includes(name),
  );
  if (near) {
    return (
      `the interface is within three cells of the side ${near}, which it can neither touch nor ` +
      "cross; use a larger box or a smaller spacing"
    );
  }
  if (gaps.bodies < 0) {
    return (
      "the drop overlaps a body; start it clear of the bodies, and use a spacing that resolves the film " +
      "between them"
    );
  }
  const average = (grid.dimension - 1) * Math.sqrt(area / squaredCurvatureIntegral);
  const radii = [[average, leastRadius.onAverage, "mean"] as [number, number, string]];
  if (findings.hasBending) radii.push([1 / largestCurvature, leastRadius.anywhere, "smallest"]);
  for (const [radius, least, kind] of radii) {
    if (!(radius < least * grid.spacing)) continue;
    return (
      `the grid does not resolve the interface, whose ${kind} radius of curvature is ` +
      `${(radius / grid.spacing).toFixed(1)} cells and must be ${least}; use a smaller spacing`
    );
  }
  if (Math.abs(volumeCorrection) < largestCorrection) return undefined;
  return (
    `the grid does not resolve the drop, as ${(100 * Math.abs(volumeCorrection)).toFixed(1)} % ` +
    "of its volume had to be corrected; films and threads under three cells thick " +
    "do that, so use a smaller spacing"
  );
}
