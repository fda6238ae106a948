import { formatPath, type Problem, quote, refuse, refuseAny } from "@tenel/cases";
import { dense } from "@tenel/containers";
import { type Mesh, matchMaterials } from "@tenel/unstructured-mesh";
import type { MaterialInput } from "../schema.ts";
import { describePosition, offerGroups } from "./places.ts";
import type { Ranks } from "./ranks.ts";
import { ownedCell, sampleCells, wholeCellCount } from "./whole-cells.ts";

/** For each cell, the index of the first material that matches it. */
export async function assignMaterials(
  ranks: Ranks,
  mesh: Mesh,
  materials: readonly MaterialInput[],
): Promise<Int32Array> {
  refuseAny(materials.flatMap((material, index) => checkMaterial(mesh, material, index)));
  const assigned = matchMaterials(mesh, materials);
  const bare = await sampleCells(ranks, mesh, (cell) => assigned[cell] < 0);
  if (!bare) return assigned;
  const first = ownedCell(mesh, bare.cell);
  const unused = [...mesh.cellGroups].filter(([name]) => materials.every((m) => m.group !== name));
  const [group] = await ranks.join(
    unused.flatMap(([name, cells]) => (cells.includes(first) ? [name] : [])),
  );
  refuse(
    ["materials"],
    `${bare.count} of ${wholeCellCount(mesh)} cells have no material, such as the one at ` +
      `${describePosition(mesh, bare.centre)}; add ` +
      (group === undefined ? "" : `a material with group: ${quote(group)}, or `) +
      'a last material without "where" and "group", which takes the rest',
  );
}

/** A note for each material that no cell has. */
export function unusedMaterials(areUsed: readonly boolean[]): string[] {
  return areUsed.flatMap((isUsed, index) =>
    isUsed
      ? []
      : `materials[${index}] has no cell; each cell takes the first material that matches`,
  );
}

/** What a report and a message call a material. */
export function materialName({ name, group, where }: MaterialInput, index: number): string {
  return name ?? group ?? where?.text ?? (index === 0 ? "all cells" : "the rest");
}

/** A number, or the rows of the tensor. A plain list is its diagonal. */
export function permeabilityOf({ permeability }: MaterialInput): number | number[][] {
  if (typeof permeability === "number") return permeability;
  return permeability.map((row, i) =>
    typeof row === "number" ? permeability.map((_, j) => (i === j ? row : 0)) : row,
  );
}

function checkMaterial(mesh: Mesh, material: MaterialInput, index: number): Problem[] {
  const problems: Problem[] = [];
  const { group } = material;
  if (group !== undefined && !mesh.cellGroups.has(group)) {
    const remedy = offerGroups(group, [...mesh.cellGroups.keys()]);
    const other = mesh.faceGroups.has(group) ? ", which is a boundary" : "";
    const message = `the mesh has no cell group ${quote(group)}${other}; ${remedy}`;
    problems.push({ path: ["materials", index, "group"], message });
  }
  const path = ["materials", index, "permeability"];
  const fault = tensorFault(permeabilityOf(material), mesh.dimension);
  if (fault) problems.push({ path, message: `${formatPath(path)} ${fault}` });
  return problems;
}

function tensorFault(rows: number | number[][], size: number): string | undefined {
  if (typeof rows === "number") return undefined;
  if (rows.length !== size || rows.some((row) => row.length !== size)) {
    return `does not fit a ${size}D mesh; give one number, a list of ${size}, or ${size} such rows`;
  }
  if (rows.some((row, i) => row.some((entry, j) => entry !== rows[j][i]))) {
    return "is not symmetric; make its rows equal to its columns";
  }
  const corners = rows.map((_, k) => rows.slice(0, k + 1).map((row) => row.slice(0, k + 1)));
  if (corners.every((corner) => dense.determinant(dense.factor(corner)) > 0)) return undefined;
  return "is not positive definite; make its diagonal larger, or the rest smaller";
}
