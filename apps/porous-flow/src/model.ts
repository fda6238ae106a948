import type { Device } from "@tenel/device";
import {
  brooksCorey,
  DarcyFlow,
  type FlowBoundary,
  IdealGasFlow,
  type PorousFlow,
  type PorousMaterial,
  TwoPhaseFlow,
  type TwoPhaseMaterial,
  vanGenuchten,
} from "@tenel/mhfem";
import type { Mesh } from "@tenel/unstructured-mesh";
import { isCompressible, phases } from "./conditions.ts";
import { permeabilityOf } from "./domain/materials.ts";
import { Head } from "./head.ts";
import type {
  ConditionInput,
  MaterialInput,
  PorousInput,
  TwoPhaseMaterialInput,
} from "./schema.ts";
import { type PlacedSource, sumOfSources } from "./sources.ts";
import type { Steps } from "./steps.ts";
import { withinStep } from "./within-step.ts";

/** The model that a checked case describes. `sources` are in the order of the case's. */
export function buildModel(
  device: Device,
  mesh: Mesh,
  input: PorousInput,
  sources: readonly PlacedSource[],
  steps: Steps,
): PorousFlow {
  const head = Head.of(input);
  const flowOf = (given: ConditionInput = {}): FlowBoundary => {
    const { pressure, massFlux, volumeFlux } = given;
    const values = { pressure: head?.pressureOf(given) ?? pressure, massFlux, volumeFlux };
    return mapValues(values, (value) => value && withinStep(value, "end"));
  };
  const shared = {
    gravity: input.gravity,
    timeStep: steps.first,
    solver: { ...input.solver, stepControl: steps.control },
  };
  const pressure = flowOf(input.initial).pressure ?? 0;
  if (input.model === "two-phase") {
    const [wetting, nonWetting] = phases.map((phase) =>
      sumOfSources(sources.filter((_, index) => input.sources[index].phase === phase)),
    );
    return new TwoPhaseFlow(device, mesh, {
      ...shared,
      ...input.fluids,
      materials: input.materials.map(withLaw),
      initial: { pressure, wettingSaturation: input.initial.wettingSaturation },
      boundaries: mapValues(input.boundaries, (given) => ({
        wetting: flowOf(given.wetting),
        nonWetting: flowOf(given.nonWetting),
        wettingSaturation: given.wettingSaturation && withinStep(given.wettingSaturation, "end"),
      })),
      source: { wetting, nonWetting },
    });
  }
  const options = {
    ...shared,
    materials: input.materials.map(solidOf),
    initial: { pressure },
    boundaries: mapValues(input.boundaries, flowOf),
    source: sumOfSources(sources),
  };
  if (input.model === "gas") {
    return new IdealGasFlow(device, mesh, { ...options, fluid: input.fluid, upwind: input.upwind });
  }
  const compressibility = isCompressible(input) ? input.fluid.compressibility : 0;
  return new DarcyFlow(device, mesh, { ...options, fluid: { ...input.fluid, compressibility } });
}

function mapValues<A, B>(record: Record<string, A>, map: (value: A) => B): Record<string, B> {
  return Object.fromEntries(Object.entries(record).map(([key, value]) => [key, map(value)]));
}

function solidOf(material: MaterialInput): PorousMaterial {
  const { group, where, porosity } = material;
  return { group, where, porosity, permeability: permeabilityOf(material) };
}

function withLaw(material: TwoPhaseMaterialInput): TwoPhaseMaterial {
  const { brooksCorey: first, vanGenuchten: second } = material;
  const law = first ? brooksCorey(first) : second && vanGenuchten(second);
  if (!law) throw new RangeError("a material needs brooksCorey or vanGenuchten; add one");
  return {
    ...solidOf(material),
    law,
    residualWettingSaturation: material.residualWettingSaturation,
    residualNonWettingSaturation: material.residualNonWettingSaturation,
    initialWettingSaturation: material.initialWettingSaturation,
  };
}
