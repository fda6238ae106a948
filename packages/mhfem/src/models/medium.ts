import { portable, requireKnownKeys } from "@tenel/device";
import { type Mesh, requireMaterials } from "@tenel/unstructured-mesh";
import type { Coefficient, Material, Tensor } from "../coefficient.ts";
import { requireInRange } from "./input-checks.ts";
import type { PorousMaterial } from "./porous-options.ts";

/** A coefficient that is a function. */
export type PointFunction = Exclude<Coefficient, number>;

const materialKeys = ["group", "where", "porosity", "permeability"];

/** The solid of a porous model: which material each cell has, and how it conducts. */
export class Medium {
  readonly mesh: Mesh;
  readonly cellMaterials: Int32Array;
  /** For the solver: `index`, `porosity` and the entries `k00` to `k22` of the permeability. */
  readonly records: readonly Material[];
  readonly #axes: readonly number[];
  readonly #isIsotropic: boolean;

  /** `moreKeys` are those that the model adds to a material. */
  constructor(mesh: Mesh, materials: readonly PorousMaterial[], moreKeys: readonly string[] = []) {
    if (!(materials?.length > 0)) throw new RangeError("materials must hold at least one material");
    this.mesh = mesh;
    this.#axes = [0, 1, 2].slice(0, mesh.dimension);
    this.#isIsotropic = materials.every(({ permeability }) => typeof permeability === "number");
    this.records = materials.map((material, index) => {
      const name = `materials[${index}]`;
      requireKnownKeys(name, material, [...materialKeys, ...moreKeys]);
      requireInRange(`${name}.porosity`, material.porosity, { above: 0, to: 1 });
      const rows = tensorOf(`${name}.permeability`, material.permeability, this.#axes);
      const entries = rows.flatMap((row, a) => row.map((entry, b) => [`k${a}${b}`, entry]));
      return { index, porosity: material.porosity, ...Object.fromEntries(entries) };
    });
    this.cellMaterials = requireMaterials(mesh, materials);
  }

  /** The permeability times a factor. */
  permeabilityTimes(factor: PointFunction): Coefficient | Tensor {
    const entry = (key: string): Coefficient =>
      this.records.every((record) => record[key] === 0) ? 0 : scaled(factor, [key], [1]);
    if (this.#isIsotropic) return entry("k00");
    return this.#axes.map((a) => this.#axes.map((b) => entry(`k${a}${b}`)));
  }

  /** The same, applied to a vector. */
  permeabilityAlong(vector: readonly number[], factor: PointFunction): Coefficient[] {
    const keysOf = (a: number): string[] => this.#axes.map((b) => `k${a}${b}`);
    return this.#axes.map((a) => scaled(factor, keysOf(a), vector));
  }
}

/** factor · Σ weight · parameter */
function scaled(factor: PointFunction, keys: string[], weights: readonly number[]): PointFunction {
  return portable({ factor, keys, weights }, ({ factor, keys, weights }): PointFunction => {
    return (x, y, z, t, unknowns, material) =>
      factor(x, y, z, t, unknowns, material) *
      keys.reduce((sum, key, k) => sum + weights[k] * material[key], 0);
  });
}

function tensorOf(
  what: string,
  permeability: PorousMaterial["permeability"],
  axes: readonly number[],
): readonly (readonly number[])[] {
  if (typeof permeability !== "object") {
    requireInRange(what, permeability, { above: 0 });
    return axes.map((a) => axes.map((b) => (a === b ? permeability : 0)));
  }
  const size = axes.length;
  if (permeability.length !== size || permeability.some((row) => row?.length !== size)) {
    throw new RangeError(`${what} must be a number, or ${size} rows of ${size} on this mesh`);
  }
  if (isSymmetricPositive(permeability)) return permeability;
  throw new RangeError(
    `${what} is ${JSON.stringify(permeability)}; make it symmetric and positive definite`,
  );
}

/** By the pivots of Gaussian elimination. */
function isSymmetricPositive([first, ...rest]: readonly (readonly number[])[]): boolean {
  if (!first) return true;
  const [pivot, ...row] = first;
  const isMirrored = row.every((entry, k) => Math.abs(entry - rest[k][0]) <= 1e-9 * pivot);
  const reduced = rest.map(([lead, ...tail]) => tail.map((x, k) => x - (lead * row[k]) / pivot));
  return pivot > 0 && pivot < Infinity && isMirrored && isSymmetricPositive(reduced);
}
