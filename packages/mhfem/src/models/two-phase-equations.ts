import { portable } from "@tenel/device";
import type { Equation } from "../equation.ts";
import type { DerivedField } from "../options.ts";
import { checkedGravity, requireLiquid, valueInRange } from "./input-checks.ts";
import type { PointFunction } from "./medium.ts";
import type { Statement } from "./porous-flow.ts";
import type { TwoPhaseFlowOptions } from "./porous-options.ts";
import { affine, type Potential, potentialOf, pressureOf } from "./potential.ts";
import { twoPhaseConditions } from "./two-phase-boundaries.ts";
import type { TwoPhaseMedium } from "./two-phase-medium.ts";

export type PhaseName = "wetting" | "nonWetting";

/** The unknowns, in the order of the equations. */
export const potentialNames = ["wettingPotential", "nonWettingPotential"];

/** What the pores hold at one point. Pairs are of the wetting phase and of the other. */
interface Pores {
  readonly capillaryPressure: number;
  readonly saturations: readonly number[];
  /** Φ S */
  readonly volumes: readonly number[];
  /** -Φ dS_w/dp_c */
  readonly storage: number;
  /** λ = k_r / μ */
  readonly mobilities: readonly number[];
}

/** Makes coefficients from portable functions of the pores, which get the phase `i` too. */
function coefficientMaker(
  { laws }: TwoPhaseMedium,
  { wetting, nonWetting }: TwoPhaseFlowOptions,
  potentials: readonly Potential[],
): (pick: (pores: Pores, i: number) => number, i?: number) => PointFunction {
  const scope = {
    laws,
    buoyancy: potentials[1].weight.map((part, axis) => part - potentials[0].weight[axis]),
    viscosities: [wetting.dynamicViscosity, nonWetting.dynamicViscosity],
  };
  return (pick, i = 0) =>
    portable({ ...scope, pick, i }, ({ laws, buoyancy, viscosities, pick, i }): PointFunction => {
      return (x, y, z, _t, [w, n], { index, porosity, residual, span }) => {
        const capillaryPressure = n - w + (buoyancy[0] * x + buoyancy[1] * y + buoyancy[2] * z);
        const effective = Math.min(1, laws.effectiveSaturation(index, capillaryPressure));
        const saturation = residual + span * effective;
        const pores = {
          capillaryPressure,
          saturations: [saturation, 1 - saturation],
          volumes: [porosity * saturation, porosity * (1 - saturation)],
          storage: porosity * span * laws.capacity(index, capillaryPressure),
          mobilities: [
            laws.wettingPermeability(index, effective) / viscosities[0],
            laws.nonWettingPermeability(index, effective) / viscosities[1],
          ],
        };
        return pick(pores, i);
      };
    });
}

function initialPotentials(
  medium: TwoPhaseMedium,
  { initial, materials }: TwoPhaseFlowOptions,
  potentials: readonly Potential[],
): Float64Array[] {
  const { measures, centroids } = medium.mesh.cellGeometry;
  const [wetting, nonWetting] = potentials.map((potential) => {
    const given = potentialOf(initial?.pressure, potential);
    return measures.map((_, cell) => valueInRange("initial.pressure", given, centroids, cell));
  });
  const what = "the initial wettingSaturation";
  for (const [cell, index] of medium.cellMaterials.entries()) {
    const saturation = materials[index].initialWettingSaturation ?? initial.wettingSaturation;
    if (saturation === undefined) {
      throw new RangeError(
        `materials[${index}] starts with no saturation; give initial.wettingSaturation`,
      );
    }
    nonWetting[cell] += medium.capillaryPressureAt(what, saturation, cell, centroids, cell);
  }
  return [wetting, nonWetting];
}

/** The coefficients (4.51) of Klinkovský's dissertation, with potentials in place of w. */
export function stateTwoPhaseFlow(
  medium: TwoPhaseMedium,
  options: TwoPhaseFlowOptions,
): Statement<PhaseName> {
  const gravity = checkedGravity(medium.mesh.dimension, options.gravity);
  const phaseNames = ["wetting", "nonWetting"] as const;
  const potentials = phaseNames.map((name) => {
    requireLiquid(name, options[name]);
    const { density } = options[name];
    return { density, reference: 0, weight: gravity.map((part) => density * part) };
  });
  const initial = initialPotentials(medium, options, potentials);
  const { conditions, anchors } = twoPhaseConditions(medium, options.boundaries, potentials);

  const of = coefficientMaker(medium, options, potentials);
  const [storage, release] = [of(({ storage }) => storage), of(({ storage }) => -storage)];
  const diffusivity = medium.permeabilityTimes(of(({ mobilities: [w, n] }) => w + n));
  const equations = phaseNames.map(
    (name, i): Equation => ({
      ...{ name: potentialNames[i], unit: "Pa", initial: initial[i], storage, diffusivity },
      coupling: { [potentialNames[1 - i]]: { storage: release } },
      mobility: of(({ mobilities }, i) => mobilities[i] / (mobilities[0] + mobilities[1]), i),
      source: affine(options.source?.[name] ?? 0, 1 / potentials[i].density),
      amount: of(({ volumes }, i) => volumes[i], i),
      boundaries: conditions[i],
      keepFlux: true,
    }),
  );
  const derivedFields: Record<string, DerivedField> = {
    wettingSaturation: { value: of(({ saturations }) => saturations[0]) },
    nonWettingSaturation: { value: of(({ saturations }) => saturations[1]) },
    wettingPressure: { value: pressureOf(0, potentials[0]), unit: "Pa" },
    nonWettingPressure: { value: pressureOf(1, potentials[1]), unit: "Pa" },
    capillaryPressure: { value: of((pores) => pores.capillaryPressure), unit: "Pa" },
  };
  const [wetting, nonWetting] = phaseNames.map((name, i) => {
    return { equation: potentialNames[i], velocity: `${name}Velocity`, ...potentials[i] };
  });
  const { solver, timeStep } = options;
  const materials = medium.saturationRecords;
  const sharedInflow = options.conservative === false;
  return {
    medium,
    system: { ...solver, equations, derivedFields, materials, timeStep, sharedInflow },
    phases: { wetting, nonWetting },
    anchors,
  };
}
