import { portable } from "@tenel/device";
import type { Quantity } from "@tenel/time-stepping";
import type { Mesh } from "@tenel/unstructured-mesh";
import type { Material } from "../coefficient.ts";
import type { CapillaryLaw } from "./capillary-laws.ts";
import { requireInRange, valueInRange } from "./input-checks.ts";
import { Medium } from "./medium.ts";
import type { TwoPhaseMaterial } from "./porous-options.ts";

const residualKeys = ["residualWettingSaturation", "residualNonWettingSaturation"] as const;
const lawKeys = [
  ...["capillaryPressure", "effectiveSaturation", "capacity"],
  ...["wettingPermeability", "nonWettingPermeability"],
] as (keyof CapillaryLaw)[];

/** The functions of a law, with the index of a material before their argument. */
export type Laws = Record<keyof CapillaryLaw, (material: number, value: number) => number>;

/** A medium whose materials have capillary laws. */
export class TwoPhaseMedium extends Medium {
  readonly laws: Laws;
  /** `records`, with S_w = `residual` + `span` S_e. */
  readonly saturationRecords: readonly Material[];

  constructor(mesh: Mesh, materials: readonly TwoPhaseMaterial[]) {
    super(mesh, materials, ["law", ...residualKeys, "initialWettingSaturation"]);
    this.saturationRecords = materials.map((material, index) => {
      const name = `materials[${index}]`;
      if (lawKeys.some((key) => typeof material.law?.[key] !== "function")) {
        throw new RangeError(`${name} needs a law; make one with brooksCorey or vanGenuchten`);
      }
      const [residual, trapped] = residualKeys.map((key) => {
        requireInRange(`${name}.${key}`, material[key] ?? 0, { from: 0, to: 1 });
        return material[key] ?? 0;
      });
      const span = 1 - residual - trapped;
      if (span > 0) return { ...this.records[index], residual, span };
      throw new RangeError(
        `the residual saturations of ${name} leave no room; keep their sum below 1`,
      );
    });
    const byMaterial = (key: keyof CapillaryLaw): Laws[typeof key] =>
      portable({ choices: materials.map(({ law }) => law[key]) }, ({ choices }) => {
        return (material: number, value: number): number => {
          for (let k = 1; k < choices.length; k++) if (material === k) return choices[k](value);
          return choices[0](value);
        };
      });
    this.laws = Object.fromEntries(lawKeys.map((key) => [key, byMaterial(key)])) as Laws;
  }

  /** p_c at time 0 in a cell's material, for a saturation at point `index`, which is checked. */
  capillaryPressureAt(
    what: string,
    saturation: Quantity,
    cell: number,
    points: Float64Array,
    index: number,
  ): number {
    const material = this.cellMaterials[cell];
    const { residual, span } = this.saturationRecords[material];
    const range = { above: residual, to: residual + span + 1e-12 };
    const value = valueInRange(
      `${what} in materials[${material}]`,
      saturation,
      points,
      index,
      range,
    );
    return this.laws.capillaryPressure(material, Math.min(1, (value - residual) / span));
  }
}
