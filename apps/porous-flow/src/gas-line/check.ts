import { brief, checkNames, formatPath, type Problem } from "@tenel/cases";
import { RealGas } from "@tenel/gas-flow";
import { checkMolarMass } from "../molar-mass.ts";
import { checkSnapshots } from "../snapshot-times.ts";
import { aboveZero, anyNumber, survey } from "../survey.ts";
import type { LineInput } from "./schema.ts";

/** The names and positions of the two ends, along the axis. */
export type Ends = readonly (readonly [name: string, position: number])[];

/** Places from one end to the other, at which formulas are tried. */
export function placesAlong([[, from], [, to]]: Ends): number[][] {
  return Array.from({ length: 101 }, (_, k) => [from + ((to - from) * k) / 100]);
}

function checkSpecificHeat({ molarMass, specificHeat }: LineInput["fluid"]): Problem[] {
  const { gasConstant } = new RealGas({ molarMass, specificHeat });
  if (specificHeat > gasConstant) return [];
  const message =
    `specificHeat is ${specificHeat} J/(kg K), but that of a gas exceeds its gas constant, here ` +
    `${brief(gasConstant)}; write its unit after it, such as kJ/(kg K)`;
  return [{ path: ["fluid", "specificHeat"], message }];
}

/** What wells and pipelines have in common. */
export function checkLine(input: LineInput, ends: Ends): Problem[] {
  const { fluid, initial, probes, time, output } = input;
  const problems = [...checkNames(probes, "probes"), ...checkSnapshots(time.end, output.every)];
  if (fluid.criticalPoint && fluid.compressibilityFactor !== undefined) {
    const message = "criticalPoint and compressibilityFactor each give the gas its z; keep one";
    problems.push({ path: ["fluid", "compressibilityFactor"], message });
  }
  problems.push(...checkMolarMass(["fluid"], fluid), ...checkSpecificHeat(fluid));
  for (const [key, value] of initial === "steady" ? [] : Object.entries(initial)) {
    problems.push(...survey(["initial", key], value, aboveZero, placesAlong(ends)));
  }
  for (const [name, boundary = {}] of Object.entries(input.boundaries)) {
    const place = ends.filter(([each]) => each === name).map(([, position]) => [position]);
    if (boundary.pressure !== undefined && boundary.massRate !== undefined) {
      const message = `boundaries.${name} has a pressure and a massRate; keep one`;
      problems.push({ path: ["boundaries", name], message });
    }
    for (const [key, value] of Object.entries(boundary)) {
      const allowed = key === "massRate" ? anyNumber : aboveZero;
      problems.push(...survey(["boundaries", name, key], value, allowed, place, time.end));
    }
  }
  const [[, from], [, to]] = ends;
  for (const [index, { points }] of probes.entries()) {
    const stray = points.findIndex(([x]) => x < from || x > to);
    if (stray < 0) continue;
    const path = ["probes", index, "points", stray];
    const message = `${formatPath(path)} lies at ${points[stray]} m; put it from ${from} to ${to} m`;
    problems.push({ path, message });
  }
  return problems;
}
