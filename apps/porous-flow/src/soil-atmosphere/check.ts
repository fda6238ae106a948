import {
  checkCorners,
  checkNames,
  type KeyPath,
  type Problem,
  sideOf,
  spreadOver,
} from "@tenel/cases";
import type { Quantity } from "@tenel/time-stepping";
import { checkMolarMass } from "../molar-mass.ts";
import { checkSnapshots } from "../snapshot-times.ts";
import { type Allowed, aboveZero, anyNumber, survey } from "../survey.ts";
import type { SoilAtmosphereInput } from "./schema.ts";

const allowed: Readonly<Record<string, Allowed>> = {
  pressure: aboveZero,
  temperature: aboveZero,
  vaporFraction: { words: "from 0 to 1", holds: (value) => value >= 0 && value <= 1 },
  massFlux: anyNumber,
  velocity: anyNumber,
  initialVelocity: anyNumber,
};
const sideNames = ["xMin", "xMax", "yMin", "yMax"] as const;

/** Tries each quantity among the values at these places, up to the time `end`. */
export function surveyAll(
  path: KeyPath,
  values: object,
  places: readonly (readonly number[])[],
  end = 0,
): Problem[] {
  return Object.entries(values).flatMap(([key, value]) => {
    if (!allowed[key]) return [];
    const parts: Quantity[] = [value].flat();
    return parts.flatMap((part) => survey([...path, key], part, allowed[key], places, end));
  });
}

export function checkSoilAtmosphere(input: SoilAtmosphereInput): Problem[] {
  const { mixture, air, soil, time, probes, output } = input;
  const problems = [
    ...checkCorners(air.domain, ["air", "domain"]),
    ...(soil && "cells" in soil.mesh ? checkCorners(soil.mesh, ["soil", "mesh"]) : []),
    ...checkMolarMass(["mixture", "gas"], mixture.gas),
    ...checkMolarMass(["mixture", "vapor"], mixture.vapor),
    ...checkNames(probes, "probes"),
    ...checkSnapshots(time.end, output.every),
  ];
  if (soil && air.boundaries.yMin) {
    const message = "the air's side yMin is the surface of the soil; remove it, or the soil";
    problems.push({ path: ["air", "boundaries", "yMin"], message });
  }
  if (problems.length > 0) return problems;
  const inside = spreadOver(air.domain, 20);
  const atSides = sideNames.flatMap((name, side) => {
    const places = spreadOver(sideOf(air.domain, side), 20);
    return surveyAll(["air", "boundaries", name], air.boundaries[name] ?? {}, places, time.end);
  });
  return [
    ...surveyAll(["air", "initial"], air.initial, inside),
    ...surveyAll(["air"], air, inside),
    ...atSides,
  ];
}
