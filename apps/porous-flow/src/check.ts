import {
  checkCorners,
  checkNames,
  formatPath,
  type KeyPath,
  type Problem,
  quote,
} from "@tenel/cases";
import { conditionKeys, conditionsOf, fixesPressure, isCompressible } from "./conditions.ts";
import type { BoxInput, PorousInput, TwoPhaseInput } from "./schema.ts";
import { checkTime } from "./steps.ts";

/** What is wrong across the keys of a case, as far as that shows without its mesh. */
export function checkPorous(input: PorousInput): Problem[] {
  return [
    ...("cells" in input.mesh ? checkBox(input.mesh) : []),
    ...conditionsOf(input).flatMap(({ values, path }) => atMostOne(values, conditionKeys, path)),
    ...checkInitial(input),
    ...input.sources.flatMap((source, index) => [
      ...atMostOne(source, ["point", "where"], ["sources", index]),
      ...exactlyOne(source, ["massRate", "massRatePerVolume"], ["sources", index]),
    ]),
    ...(input.model === "two-phase" ? [...checkLaws(input), ...checkSaturated(input)] : []),
    ...checkTime(input),
    ...checkNames(input.probes, "probes"),
  ];
}

function atMostOne<T>(values: T, keys: readonly (keyof T & string)[], path: KeyPath): Problem[] {
  const given = keys.filter((key) => values[key] !== undefined);
  if (given.length <= 1) return [];
  return [{ path, message: `${formatPath(path)} has ${given.join(" and ")}; keep one of them` }];
}

function exactlyOne<T>(values: T, keys: readonly (keyof T & string)[], path: KeyPath): Problem[] {
  if (keys.some((key) => values[key] !== undefined)) return atMostOne(values, keys, path);
  return [{ path, message: `${formatPath(path)} has no ${keys.join(" or ")}; add one` }];
}

function checkBox(box: BoxInput): Problem[] {
  const { min, max, cells } = box;
  if (min.length === max.length && min.length === cells.length) return checkCorners(box, ["mesh"]);
  const message =
    `the mesh has ${min.length} numbers in min, ${max.length} in max and ${cells.length} in ` +
    "cells; give each of them one for every axis";
  return [{ path: ["mesh"], message }];
}

function checkInitial(input: PorousInput): Problem[] {
  if (input.model === "gas") return [];
  if (input.initial) return exactlyOne(input.initial, ["pressure", "head"], ["initial"]);
  if (!isCompressible(input)) return [];
  const message = "a compressible fluid needs a start; add initial, with a pressure or a head";
  return [{ path: ["fluid", "compressibility"], message }];
}

function checkLaws({ materials, initial }: TwoPhaseInput): Problem[] {
  return materials.flatMap((material, index) => {
    const path = ["materials", index];
    const problems = exactlyOne(material, ["brooksCorey", "vanGenuchten"], path);
    const add = (text: string): number =>
      problems.push({ path, message: `${formatPath(path)} ${text}` });
    if (material.residualWettingSaturation + material.residualNonWettingSaturation >= 1) {
      add("has residual saturations that leave nothing to flow; make their sum less than 1");
    }
    if ((material.initialWettingSaturation ?? initial.wettingSaturation) === undefined) {
      add("has no saturation to start from; add initial.wettingSaturation");
    }
    return problems;
  });
}

function checkSaturated({ boundaries }: TwoPhaseInput): Problem[] {
  return Object.entries(boundaries).flatMap(([name, given]) => {
    const { wetting, nonWetting, wettingSaturation } = given;
    if (wettingSaturation === undefined) return [];
    if (!(wetting && nonWetting) && fixesPressure(wetting ?? nonWetting)) return [];
    const message =
      `the saturation on ${quote(name)} sets one phase's pressure from the other's; give a ` +
      "pressure for one phase, and nothing for the other";
    return [{ path: ["boundaries", name, "wettingSaturation"], message }];
  });
}
