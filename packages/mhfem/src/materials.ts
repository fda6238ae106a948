import type { DeviceArray, KernelArray } from "@tenel/device";
import type { Material } from "./coefficient.ts";
import type { Memory } from "./memory.ts";
import type { MixedHybridOptions } from "./options.ts";

/** The materials as kernels get them. */
export interface MaterialTable<A = KernelArray> {
  readonly keys: readonly string[];
  /** For each key, its value in each material. */
  readonly columns: readonly A[];
  /** The material of each cell, unless there is only one. */
  readonly ofCells: A | undefined;
}

/** Compiled code loads only the parameters that a coefficient reads. */
export function materialAt({ keys, columns, ofCells }: MaterialTable, cell: number): Material {
  const material: Record<string, number> = {};
  keys.forEach((key, k) => {
    material[key] = columns[k][ofCells ? ofCells[cell] : 0];
  });
  return material;
}

export function materialTable(
  memory: Memory,
  cellCount: number,
  { materials = [{}], cellMaterials }: MixedHybridOptions,
): MaterialTable<DeviceArray> {
  const keys = [...new Set(materials.flatMap((material) => Object.keys(material)))];
  for (const [index, material] of materials.entries()) {
    const key = keys.find(
      (key) => typeof material[key] !== "number" || Number.isNaN(material[key]),
    );
    if (key === undefined) continue;
    throw new RangeError(
      `"${key}" of material ${index} is ${material[key]}; give every material a number for it`,
    );
  }
  if (materials.length !== 1 || cellMaterials) {
    requireMaterialOfEachCell(cellMaterials, cellCount, materials.length);
  }
  return {
    keys,
    columns: keys.map((key) => memory.reals(materials.map((material) => material[key]))),
    ofCells: cellMaterials && materials.length > 1 ? memory.integers(cellMaterials) : undefined,
  };
}

function requireMaterialOfEachCell(
  indices: ArrayLike<number> | undefined,
  cellCount: number,
  count: number,
): void {
  if (indices?.length !== cellCount) {
    throw new RangeError(
      `cellMaterials has ${indices?.length ?? "no"} numbers; give an index into materials ` +
        `for each of the ${cellCount} cells`,
    );
  }
  for (let cell = 0; cell < cellCount; cell++) {
    const index = indices[cell];
    if (Number.isInteger(index) && index >= 0 && index < count) continue;
    throw new RangeError(
      `cell ${cell} has no material: cellMaterials gives it ${index}, and there are ${count}; ` +
        "count them from 0",
    );
  }
}
