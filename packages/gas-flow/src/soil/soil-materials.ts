import { requireKnownKeys, requireNonNegative, requirePositive } from "@tenel/device";
import type { Mesh } from "@tenel/unstructured-mesh";
import type { SoilMaterial, SoilProperty } from "./soil-options.ts";
import { placeOf } from "./voronoi.ts";

const keys = [
  "porosity",
  "permeability",
  "density",
  "specificHeat",
  "thermalConductivity",
  "dispersivity",
] as const;

export type Grains = Readonly<Record<(typeof keys)[number], number>>;

/** The properties of each triangle. */
export function grainsOf(mesh: Mesh, materials: readonly SoilMaterial[]): Grains[] {
  if (!(materials?.length > 0)) throw new RangeError("materials must hold at least one material");
  const groups = materials.map((material, index) => {
    requireKnownKeys(`materials[${index}]`, material, ["group", "where", ...keys]);
    if (material.group === undefined) return undefined;
    const cells = mesh.cellGroups.get(material.group);
    if (cells) return new Set(cells);
    throw new RangeError(
      `the group "${material.group}" of materials[${index}] is no cell group of the mesh, which ` +
        `has ${[...mesh.cellGroups.keys()].join(", ") || "none"}`,
    );
  });
  return Array.from({ length: mesh.cellCount }, (_, cell) => {
    const [x, y] = mesh.cellGeometry.centroids.subarray(3 * cell, 3 * cell + 2);
    const index = materials.findIndex(
      ({ where }, k) => (groups[k]?.has(cell) ?? true) && (where?.(x, y, 0) ?? true),
    );
    if (index < 0) {
      throw new RangeError(
        `the soil at ${placeOf([x, y])} has no material; end the materials with one that has ` +
          'neither "group" nor "where"',
      );
    }
    const material = { ...materials[index], dispersivity: materials[index].dispersivity ?? 0 };
    const at = (value: SoilProperty): number =>
      typeof value === "function" ? value(x, y, 0) : value;
    const grains = Object.fromEntries(keys.map((key) => [key, at(material[key])])) as Grains;
    requireGrains(grains, ` of materials[${index}] at ${placeOf([x, y])}`);
    return grains;
  });
}

function requireGrains(
  { thermalConductivity, dispersivity, ...rest }: Grains,
  where: string,
): void {
  requirePositive(rest, where);
  requireNonNegative({
    [`thermalConductivity${where}`]: thermalConductivity,
    [`dispersivity${where}`]: dispersivity,
  });
  if (rest.porosity > 1) {
    throw new RangeError(`porosity${where} is ${rest.porosity}; give a share of at most 1`);
  }
}
