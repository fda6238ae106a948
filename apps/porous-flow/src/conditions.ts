import type { KeyPath } from "@tenel/cases";
import type { ConditionInput, PorousInput } from "./schema.ts";

/** What one fluid is given on one boundary. */
export interface GivenCondition {
  readonly boundary: string;
  readonly path: KeyPath;
  readonly values: ConditionInput;
}

export const conditionKeys = ["pressure", "head", "massFlux", "volumeFlux"] as const;
export const phases = ["wetting", "nonWetting"] as const;

/** The conditions of all boundaries and fluids, whatever the model. */
export function conditionsOf(input: PorousInput): GivenCondition[] {
  if (input.model !== "two-phase") {
    return Object.entries(input.boundaries).map(([boundary, values]) => {
      return { boundary, path: ["boundaries", boundary], values };
    });
  }
  return Object.entries(input.boundaries).flatMap(([boundary, given]) =>
    phases.flatMap((phase) => {
      const values = given[phase];
      return values ? [{ boundary, path: ["boundaries", boundary, phase], values }] : [];
    }),
  );
}

export function fixesPressure(values: ConditionInput | undefined): boolean {
  return (values?.pressure ?? values?.head) !== undefined;
}

/** Whether the pressure follows from the mass in the pores, so that no boundary need fix it. */
export function isCompressible(input: PorousInput): boolean {
  if (input.model !== "darcy") return input.model === "gas";
  return input.time !== undefined && input.fluid.compressibility > 0;
}
