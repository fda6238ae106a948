import {
  type AnyShape,
  shapeFacts,
  summariseShape,
  type VesicleSweep,
  warningsOf,
} from "@tenel/vesicle/axisymmetric";
import { formatColumns, formatValue } from "../format.ts";
import { version } from "../version.ts";

/** What `tenel vesicle` has found: a shape, a sweep, or both. */
export interface Answer {
  readonly method: string;
  readonly spontaneousCurvature: number;
  readonly shape?: AnyShape;
  readonly sweep?: VesicleSweep;
}

export function warningsIn({ shape }: Answer): string[] {
  return shape ? warningsOf(shape) : [];
}

/** The content of summary.json. */
export function summarise(answer: Answer, files: readonly string[]): object {
  const { method, spontaneousCurvature, shape, sweep } = answer;
  return {
    kind: "vesicle",
    status: "finished",
    method,
    spontaneousCurvature,
    ...(shape && summariseShape(shape)),
    sweep: sweep && {
      from: sweep.from,
      to: sweep.to,
      crossings: sweep.crossings,
      points: sweep.points,
    },
    warnings: warningsIn(answer),
    tenelVersion: version(),
    files,
  };
}

export function headline({ branch, stability }: AnyShape): string {
  const rank = { lowest: "the lowest shape", metastable: "metastable", saddle: "a saddle" };
  const name =
    branch === "other" ? "No axis of symmetry" : branch[0].toUpperCase() + branch.slice(1);
  return stability ? `${name}: ${rank[stability]}` : name;
}

export function describeShape(shape: AnyShape): string {
  const facts = shapeFacts(shape).map(({ label, value }) => ["", label, formatValue(value)]);
  const isExact = shape.method === "axisymmetric";
  const others = shape.branches
    .filter(({ branch }) => branch !== shape.branch || !isExact)
    .map(({ branch, stability, energy }) => ["", branch, stability, energy.toFixed(6)]);
  const lines = [`${headline(shape)}. At area 4π:`, formatColumns(facts)];
  const title = `${isExact ? "Other" : "The axisymmetric"} branches, and their energies:`;
  if (others.length > 0) lines.push(title, formatColumns(others));
  return lines.join("\n");
}

export function describeSweep({ points, crossings }: VesicleSweep): string {
  const branches = [...new Set(points.map((point) => point.branch))];
  const volumes = [...new Set(points.map((point) => point.reducedVolume))].sort((a, b) => a - b);
  const cell = (volume: number, branch: string): string => {
    const point = points.find((each) => each.reducedVolume === volume && each.branch === branch);
    return point ? `${point.energy.toFixed(6)}${point.stability === "saddle" ? "*" : ""}` : "-";
  };
  const rows = volumes.map((v) => ["", String(v), ...branches.map((branch) => cell(v, branch))]);
  return [
    "The energy E/8πκ by reduced volume; * marks a saddle:",
    formatColumns([["", "v", ...branches], ...rows]),
    ...crossings.map(
      ({ reducedVolume, below, above }) =>
        `At v = ${reducedVolume.toFixed(4)}, the lowest shape turns from ${below} to ${above}.`,
    ),
  ].join("\n");
}
