import { portable, requireKnownKeys } from "@tenel/device";
import { type Quantity, quantityAt } from "@tenel/time-stepping";
import { type BoundaryCondition, fixedValue } from "../boundary-conditions.ts";
import {
  type Anchors,
  type ClaimedBoundary,
  claimBoundaries,
  requireOneCondition,
  requirePressureAnchor,
} from "./flow-boundaries.ts";
import type { PointFunction } from "./medium.ts";
import type { TwoPhaseBoundary, TwoPhaseFlowOptions } from "./porous-options.ts";
import { liquidCondition, type Potential, potentialOf } from "./potential.ts";
import type { TwoPhaseMedium } from "./two-phase-medium.ts";

const phaseNames = ["wetting", "nonWetting"] as const;

/** The conditions of the wetting phase and of the other, by face group. */
export function twoPhaseConditions(
  medium: TwoPhaseMedium,
  given: TwoPhaseFlowOptions["boundaries"],
  potentials: readonly Potential[],
): { conditions: Record<string, BoundaryCondition>[]; anchors: Anchors } {
  const boundaries = claimBoundaries(medium.mesh, given);
  const pairs = boundaries.map((boundary) => conditionsOf(medium, boundary, potentials));
  const anchors = boundaries.filter((_, b) => pairs[b].some(({ type }) => type === "fixedValue"));
  requirePressureAnchor(medium.mesh, anchors);
  const conditions = phaseNames.map((_, i) =>
    Object.fromEntries(boundaries.map(({ name }, b) => [name, pairs[b][i]])),
  );
  return { conditions, anchors };
}

function conditionsOf(
  medium: TwoPhaseMedium,
  { name, given, faces }: ClaimedBoundary<TwoPhaseBoundary>,
  potentials: readonly Potential[],
): BoundaryCondition[] {
  const what = `the boundary "${name}"`;
  requireKnownKeys(what, given, [...phaseNames, "wettingSaturation"]);
  const phases = phaseNames.map((phase) => given[phase] ?? {});
  // A given flux is that of the pure phase, whatever the saturation behind the face.
  const conditions = phases.map((phase, i) => {
    requireOneCondition(`${phaseNames[i]} on ${what}`, phase);
    return liquidCondition(phase, potentials[i], 1);
  });
  const saturation = given.wettingSaturation;
  if (saturation === undefined) return conditions;

  const known = phases[0].pressure === undefined ? 1 : 0;
  const [{ pressure }, other] = [phases[known], 1 - known];
  if (pressure === undefined || Object.values(phases[other]).some((part) => part !== undefined)) {
    throw new RangeError(
      `${what} has a saturation; give with it the pressure of one phase, and nothing of the other`,
    );
  }
  const { mesh } = medium;
  for (const face of faces) {
    const [cell, { centroids }] = [mesh.faces.cells[2 * face], mesh.faceGeometry];
    medium.capillaryPressureAt(`wettingSaturation on "${name}"`, saturation, cell, centroids, face);
  }
  const potential = potentialOf(pressure, potentials[other]);
  conditions[other] = fixedValue(acrossInterface(medium, potential, saturation, other - known));
  return conditions;
}

/** potential + sign · p_c(saturation), by the law of the cell behind the face. */
function acrossInterface(
  { laws }: TwoPhaseMedium,
  potential: Quantity,
  saturation: Quantity,
  sign: number,
): PointFunction {
  return portable({ laws, potential, saturation, sign, quantityAt }, (scope): PointFunction => {
    const { laws, potential, saturation, sign, quantityAt } = scope;
    return (x, y, z, t, _unknowns, { index, residual, span }) => {
      const effective = Math.min(1, (quantityAt(saturation, x, y, z, t) - residual) / span);
      return quantityAt(potential, x, y, z, t) + sign * laws.capillaryPressure(index, effective);
    };
  });
}
