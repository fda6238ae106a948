import {
  type Device,
  type DeviceArray,
  type KernelArray,
  requireF64,
  requireKnownKeys,
} from "@tenel/device";
import type { Mesh } from "@tenel/unstructured-mesh";
import { PorousFlow, sharedKeys } from "./porous-flow.ts";
import type { TwoPhaseFlowOptions } from "./porous-options.ts";
import { type PhaseName, potentialNames, stateTwoPhaseFlow } from "./two-phase-equations.ts";
import { type Laws, TwoPhaseMedium } from "./two-phase-medium.ts";

interface Correction<A = KernelArray> {
  readonly laws: Laws;
  readonly materials: A;
  readonly potentials: readonly A[];
  /** p_c at the start of the step. */
  readonly before: A;
}

const copyKernel = (cell: number, { from, to }: Record<"from" | "to", KernelArray>): void => {
  to[cell] = from[cell];
};

/**
 * The fluxes of a step balance a change of saturation along the tangent of the capillary curve,
 * and the scheme then reads the saturation off the curve itself, which makes or loses mass. We keep
 * the tangent's saturation, and move p_c to the curve. The less mobile phase takes most of the move.
 */
const correctKernel = (cell: number, args: Correction & { after: KernelArray }): void => {
  const { laws, potentials } = args;
  const [material, before, after] = [args.materials[cell], args.before[cell], args.after[cell]];
  const start = laws.effectiveSaturation(material, before);
  const tangent = start - laws.capacity(material, before) * (after - before);
  // A step that is far too long can take the tangent below 0, where there is no curve.
  const least = Math.min(start, laws.effectiveSaturation(material, after)) / 2;
  const saturation = Math.max(tangent, least);
  const move = laws.capillaryPressure(material, saturation) - after;
  const wetting = laws.wettingPermeability(material, Math.min(saturation, 1));
  const share =
    wetting / (wetting + laws.nonWettingPermeability(material, Math.min(saturation, 1)));
  potentials[0][cell] -= (1 - share) * move;
  potentials[1][cell] += share * move;
};

/** Such a case has no solution, and fails as its pressure or its capillary pressure runs away. */
function withLikelyCause(error: Error): never {
  if (error.name === "StepError") {
    error.message +=
      ". If that does not help, check that no flux or source draws a phase where it has run " +
      "out, and that each phase which is pushed aside has a way out";
  }
  throw error;
}

const optionKeys = [...sharedKeys, "wetting", "nonWetting", "source", "conservative"];

/**
 * Two incompressible phases that do not mix. Its fields are `capillaryPressure`, and each phase's
 * `Saturation`, `Pressure` and `Velocity`, such as `nonWettingSaturation`.
 *
 *     Φ ∂S/∂t + ∇ · u = f / ρ,    u = -k_r K (∇p - ρ g) / μ,    p_n - p_w = p_c(S_w)
 */
export class TwoPhaseFlow extends PorousFlow<PhaseName> {
  readonly #device: Device;
  readonly #correction: Correction<DeviceArray> | undefined;

  constructor(device: Device, mesh: Mesh, options: TwoPhaseFlowOptions) {
    requireF64(device, "two-phase flow", "small differences of large pressures drive it");
    requireKnownKeys("TwoPhaseFlow", options, optionKeys);
    requireKnownKeys("source", options.source ?? {}, ["wetting", "nonWetting"]);
    const medium = new TwoPhaseMedium(mesh, options.materials);
    super(device, stateTwoPhaseFlow(medium, options));
    this.#device = device;
    if (options.conservative === false) return;
    this.#correction = {
      laws: medium.laws,
      materials: this.owner.own(device.upload("i32", medium.cellMaterials)),
      potentials: potentialNames.map((name) => this.solver.field(name).components[0]),
      before: this.owner.own(device.allocate("f64", mesh.cellCount)),
    };
  }

  override async step(): Promise<void> {
    const correction = this.#correction;
    if (!correction) return super.step().catch(withLikelyCause);
    const { cellCount } = this.mesh;
    const pressure = (): DeviceArray => this.solver.field("capillaryPressure").components[0];
    this.#device.parallelFor(cellCount, copyKernel, { from: pressure(), to: correction.before });
    await super.step().catch(withLikelyCause);
    this.#device.parallelFor(cellCount, correctKernel, { ...correction, after: pressure() });
  }
}
