import { brief, formatPath, type KeyPath, type Problem, quote } from "@tenel/cases";
import { isSteady, type Quantity, quantityAt } from "@tenel/time-stepping";
import { conditionKeys, conditionsOf } from "./conditions.ts";
import type { Domain } from "./domain/domain.ts";
import { materialName } from "./domain/materials.ts";
import { describePosition, positionOf } from "./domain/places.ts";
import type { PorousInput, TwoPhaseInput } from "./schema.ts";
import type { PlacedSource } from "./sources.ts";

/** A value of a case, and where the model reads it: at the centres of cells, or of outer faces. */
interface Given {
  readonly path: KeyPath;
  readonly value: Quantity | undefined;
  readonly at: "cells" | "faces";
  readonly members: Iterable<number>;
  /** The remedy for a finite value that cannot be in this cell. */
  readonly judge?: Judge;
}

type Judge = (value: number, cell: number) => string | undefined;

/** A formula in t is tried at the ends of so many equal parts of the run. */
const timeParts = 16;

/** Finds values that are no numbers or out of their range, which would only show as a blow-up. */
export function checkValues(
  input: PorousInput,
  domain: Domain,
  sources: readonly PlacedSource[],
): Problem[] {
  const all: Given[] = [];
  const addFlow = (given: Omit<Given, "value">, values: Record<string, unknown> = {}): void => {
    for (const key of conditionKeys) {
      const judge =
        input.model === "gas" && key === "pressure" ? absolute(input.upwind) : undefined;
      all.push({ ...given, path: [...given.path, key], value: values[key] as Quantity, judge });
    }
  };
  addFlow(
    { path: ["initial"], at: "cells", members: [...domain.cellMaterials.keys()] },
    input.initial,
  );
  for (const { boundary, path, values } of conditionsOf(input)) {
    addFlow({ path, at: "faces", members: domain.mesh.faceGroups.get(boundary) ?? [] }, values);
  }
  for (const [index, { cells, rate }] of sources.entries()) {
    const key = input.sources[index].massRate === undefined ? "massRatePerVolume" : "massRate";
    all.push({ path: ["sources", index, key], value: rate, at: "cells", members: cells });
  }
  if (input.model === "two-phase") all.push(...saturationsOf(input, domain));
  return all.flatMap((given) => survey(given, domain, input.time?.end));
}

function absolute(allowsVacuum: boolean): Judge {
  return (pressure) =>
    pressure > 0 || (allowsVacuum && pressure === 0)
      ? undefined
      : "the pressure of a gas is absolute, so make it above 0, or 0 with upwind: true";
}

function saturationsOf(input: TwoPhaseInput, { mesh, cellMaterials }: Domain): Given[] {
  const { materials, initial, boundaries } = input;
  const judge: Judge = (saturation, cell) => {
    const index = cellMaterials[cell];
    const low = materials[index].residualWettingSaturation;
    const high = 1 - materials[index].residualNonWettingSaturation;
    if (saturation > low && saturation <= high + 1e-12) return undefined;
    return (
      `in material ${quote(materialName(materials[index], index))}, make the saturation above ` +
      `${low} and at most ${brief(high)}, the range that its residual saturations leave`
    );
  };
  const inCells = (
    path: KeyPath,
    value: Quantity | undefined,
    test: (index: number) => boolean,
  ) => {
    const members = [...cellMaterials.keys()].filter((cell) => test(cellMaterials[cell]));
    return { path, value, at: "cells", members, judge } as const;
  };
  const hasNoOwn = (index: number): boolean =>
    materials[index].initialWettingSaturation === undefined;
  return [
    inCells(["initial", "wettingSaturation"], initial.wettingSaturation, hasNoOwn),
    ...materials.map(({ initialWettingSaturation: value }, index) =>
      inCells(["materials", index, "initialWettingSaturation"], value, (each) => each === index),
    ),
    ...Object.entries(boundaries).map(([name, { wettingSaturation: value }]): Given => {
      const path = ["boundaries", name, "wettingSaturation"];
      return { path, value, at: "faces", members: mesh.faceGroups.get(name) ?? [], judge };
    }),
  ];
}

function survey(given: Given, { mesh }: Domain, end: number | undefined): Problem[] {
  const { path, value, at, members, judge } = given;
  if (value === undefined) return [];
  const varies = !isSteady(value) && (path[0] === "boundaries" || path[0] === "sources");
  if (varies && end === undefined) {
    const message = `${formatPath(path)} changes with t, but the case is steady; add a time`;
    return [{ path, message }];
  }
  const { centroids } = at === "cells" ? mesh.cellGeometry : mesh.faceGeometry;
  for (let part = varies ? 1 : 0; part <= (varies ? timeParts : 0); part++) {
    const time = ((end ?? 0) * part) / timeParts;
    for (const member of members) {
      const position = positionOf(centroids, member);
      const found = quantityAt(value, ...position, time);
      const remedy = Number.isFinite(found)
        ? judge?.(found, at === "cells" ? member : mesh.faces.cells[2 * member])
        : "make the formula finite there, with max() or clamp() for instance";
      if (remedy === undefined) continue;
      const when = varies ? ` and t = ${brief(time)} s` : "";
      const fault =
        typeof value === "number"
          ? `is ${value}`
          : `comes to ${brief(found)} at ${describePosition(mesh, position)}${when}`;
      return [{ path, message: `${formatPath(path)} ${fault}; ${remedy}` }];
    }
  }
  return [];
}
