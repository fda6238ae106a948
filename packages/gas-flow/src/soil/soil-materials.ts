import { requireKnownKeys, requireNonNegative, requirePositive } from "@tenel/device";
import { type Mesh, requireMaterials } from "@tenel/unstructured-mesh";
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
  for (const [index, material] of materials.entries()) {
    requireKnownKeys(`materials[${index}]`, material, ["group", "where", ...keys]);
  }
  return Array.from(requireMaterials(mesh, materials), (index, cell) => {
    const [x, y] = mesh.cellGeometry.centroids.subarray(3 * cell, 3 * cell + 2);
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
