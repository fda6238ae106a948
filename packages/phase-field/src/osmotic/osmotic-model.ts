import { Reduction } from "@tenel/containers";
import {
  type Device,
  type DeviceArray,
  type HostArray,
  type KernelArray,
  Owner,
  requireF64,
  requireOneRank,
} from "@tenel/device";
import { NonlinearMultigrid } from "@tenel/grid-solvers";
import type { Grid } from "@tenel/ndarray";
import type { SolveResult } from "@tenel/sparse-solvers";
import type { Field, Model, ModelState } from "@tenel/time-stepping";
import type { Forces, StepParameters } from "../hybrid/hybrid-equations.ts";
import { densities, findMu, findPotential } from "../hybrid/hybrid-kernels.ts";
import { sampleSites } from "../ieq/phase-space.ts";
import { requireSameStep, restoreState, saveState } from "../ieq/saved-state.ts";
import { requireMembrane } from "../requirements.ts";
import { boxOf, extentsOf } from "../stencil.ts";
import { membraneEquations } from "./membrane-equations.ts";
import { addOsmoticForce, mixtureDensities } from "./mixture.ts";
import {
  type OsmoticFluid,
  type OsmoticOptions,
  osmoticSettings,
  requireOsmoticInterface,
} from "./osmotic-options.ts";
import { SoluteStep } from "./solute-step.ts";

/** In 2D an area is a length, and a volume an area. */
export interface OsmoticMeasures {
  /** The whole free energy, and two of its four parts. */
  readonly energy: number;
  readonly bendingEnergy: number;
  readonly osmoticEnergy: number;
  /** B, and A, which is B at the start. */
  readonly area: number;
  readonly areaTarget: number;
  /** ∫ w, where w = (1 + p(φ)) / 2 is 1 inside and 0 outside. */
  readonly volume: number;
  /** ∫ w ψ and ∫ (1 − w) ψ. Their sum is conserved. */
  readonly soluteInside: number;
  readonly soluteOutside: number;
  /** The V-cycles that the latest step took for φ. */
  readonly iterations: number;
}

const remedy = "use a shorter time step or a lower areaPenalty";

/** The next φ is guessed to lie as far ahead again. */
const accept = (i: number, { phase, trial }: { phase: KernelArray; trial: KernelArray }): void => {
  const next = trial[i];
  trial[i] = 2 * next - phase[i];
  phase[i] = next;
};

/**
 * A membrane that swells or shrinks by osmosis at a nearly fixed area, between mirrors, by the
 * scheme of Tang et al. (2022): ∂φ/∂t = −M_φ δF/δφ and ∂ψ/∂t = div(M_ψ grad δF/δψ), for
 *
 *   F = γ_surf B + bending + ½ γ_area (B − A)² + ∫ w f_in(ψ) + (1 − w) f_out(ψ).
 */
export class OsmoticModel implements Model {
  readonly fieldNames = ["phase", "concentration"];
  readonly grid: Grid;
  readonly timeStep: number;
  readonly #device: Device;
  readonly #settings: Required<OsmoticOptions>;
  readonly #owner = new Owner();
  readonly #solver: NonlinearMultigrid<StepParameters>;
  readonly #solute: SoluteStep;
  readonly #membraneSums: Reduction<["sum", "sum", "sum"]>;
  readonly #mixtureSums: Reduction<["sum", "sum", "sum", "sum"]>;
  readonly #box;
  readonly #mixture;
  /** μ of the present φ, and the right sides of a step's two equations. */
  readonly #scratch: Record<"mu" | "load" | "zeros", DeviceArray>;
  /** φ and ψ, and the guesses for the next φ, μ and ν. */
  readonly #arrays: Record<"phase" | "concentration" | "trial" | "trialMu" | "nu", DeviceArray>;
  /** The target is NaN until it is known. */
  readonly #numbers = { steps: 0, areaTarget: NaN, iterations: 0 };

  constructor(device: Device, grid: Grid, options: OsmoticOptions) {
    requireOneRank(device, "osmosis");
    const settings = osmoticSettings(options);
    const { timeStep, mobility, barrier, tolerance } = settings;
    requireF64(device, "osmosis", "the solute's implicit step is too stiff for f32");
    requireOsmoticInterface(grid, settings.interfaceWidth);
    const initial = sampleSites(grid, "initial", settings.initial);
    const solute = sampleSites(grid, "concentration", settings.concentration);
    requireMembrane(initial);
    const owner = this.#owner;
    this.grid = grid;
    this.timeStep = timeStep;
    this.#device = device;
    this.#settings = settings;
    this.#box = boxOf(grid, "neumann");
    const { widthSquared, bending } = this.#forces(0);
    const stiffness = (4 * grid.dimension * widthSquared) / grid.spacing ** 2;
    this.#solver = owner.own(
      new NonlinearMultigrid(device, grid, {
        ...membraneEquations,
        boundaries: "neumann",
        unknowns: 2,
        coefficients: 1,
        tolerance,
        // From here on the time derivative outweighs the rest, and sweeps alone converge.
        coarsestSpacing: grid.spacing * (timeStep * mobility * bending * stiffness ** 2) ** 0.25,
      }),
    );
    const [phase, trial, concentration] = [initial, initial, solute].map((values) =>
      owner.own(device.upload("f64", values)),
    );
    const [mu, load, zeros, trialMu] = [0, 1, 2, 3].map(() =>
      owner.own(device.allocate("f64", grid.size)),
    );
    const [inside, outside] = [settings.inside, settings.outside].map(
      ({ stiffness, equilibrium, offset = 0 }: OsmoticFluid) => ({
        stiffness,
        equilibrium,
        offset,
      }),
    );
    const mixture = { phase, concentration, inside, outside };
    this.#mixture = mixture;
    this.#solute = owner.own(new SoluteStep(device, grid, { mixture, timeStep, barrier }));
    this.#scratch = { mu, load, zeros };
    this.#arrays = { phase, concentration, trial, trialMu, nu: this.#solute.potential };
    this.#membraneSums = owner.own(new Reduction(device, "f64", ["sum", "sum", "sum"]));
    this.#mixtureSums = owner.own(new Reduction(device, "f64", ["sum", "sum", "sum", "sum"]));
  }

  get steps(): number {
    return this.#numbers.steps;
  }

  get time(): number {
    return this.steps * this.timeStep;
  }

  async step(): Promise<void> {
    const { phase, trial, trialMu } = this.#arrays;
    const { load, zeros } = this.#scratch;
    const timeStep = this.timeStep * this.#settings.mobility;
    const { excess } = await this.#measureMembrane();
    this.#addOsmoticForce(phase, -timeStep);
    const result = await this.#solver.solve({
      unknowns: [trial, trialMu],
      sources: [load, zeros],
      coefficients: [phase],
      parameters: { ...this.#forces(excess), timeStep },
    });
    this.#requireSolved("membrane", result);
    this.#requireSolved("solute", await this.#solute.solve());
    this.#solute.advance();
    this.#device.parallelFor(this.grid.size, accept, { phase, trial });
    this.#numbers.iterations = result.iterations;
    this.#numbers.steps++;
  }

  async measure(): Promise<OsmoticMeasures> {
    const { surfaceTension, areaPenalty } = this.#settings;
    const { area, excess, bendingEnergy } = await this.#measureMembrane();
    const sums = await this.#mixtureSums.read(this.grid.size, mixtureDensities, this.#mixture);
    const [osmoticEnergy, volume, soluteInside, soluteOutside] = this.#integrals(sums);
    const ofArea = surfaceTension * area + (areaPenalty * excess ** 2) / 2;
    const { areaTarget, iterations } = this.#numbers;
    return {
      ...{ energy: ofArea + bendingEnergy + osmoticEnergy, bendingEnergy, osmoticEnergy },
      ...{ area, areaTarget, volume, soluteInside, soluteOutside, iterations },
    };
  }

  /** δF/δφ at each site. */
  async chemicalPotential(): Promise<HostArray> {
    const { excess } = await this.#measureMembrane();
    const target = this.#scratch.load;
    const args = { ...this.#stencil(excess), target };
    this.#device.parallelFor(extentsOf(this.grid), findPotential, args);
    this.#addOsmoticForce(target, 1);
    return target.read();
  }

  field(name: string): Field {
    if (name !== "phase" && name !== "concentration") {
      throw new RangeError(`this model has no field "${name}", only "phase" and "concentration"`);
    }
    return {
      components: [this.#arrays[name]],
      unit: "",
      limit: name === "phase" ? 2 : undefined,
      remedy,
      position: (site) => this.grid.position(site),
    };
  }

  saveState(): Promise<ModelState> {
    return saveState({ ...this.#numbers, timeStep: this.timeStep }, this.#arrays);
  }

  restoreState(state: ModelState): void {
    requireSameStep(state, this.timeStep);
    restoreState(state, this.#numbers, this.#arrays);
  }

  dispose(): void {
    this.#owner.dispose();
  }

  /** It also leaves μ in its array. `excess` is B − A. */
  async #measureMembrane(): Promise<Record<"area" | "excess" | "bendingEnergy", number>> {
    const stencil = this.#stencil(0);
    this.#device.parallelFor(extentsOf(this.grid), findMu, stencil);
    const sums = await this.#membraneSums.read(this.grid.size, densities, stencil);
    const [squares, surface] = this.#integrals(sums);
    const area = (3 * surface) / (2 * Math.SQRT2 * this.#settings.interfaceWidth);
    if (Number.isNaN(this.#numbers.areaTarget)) this.#numbers.areaTarget = area;
    const bendingEnergy = (stencil.forces.bending * squares) / 2;
    return { area, excess: area - this.#numbers.areaTarget, bendingEnergy };
  }

  #integrals(sums: readonly number[]): number[] {
    const { spacing, dimension } = this.grid;
    return sums.map((sum) => sum * this.#settings.mirrorImages * spacing ** dimension);
  }

  #addOsmoticForce(base: DeviceArray, factor: number): void {
    const args = { ...this.#mixture, target: this.#scratch.load, base, factor };
    this.#device.parallelFor(this.grid.size, addOsmoticForce, args);
  }

  #forces(excess: number): Forces {
    const { interfaceWidth: width, rigidity, surfaceTension, areaPenalty } = this.#settings;
    return {
      widthSquared: width ** 2,
      bending: (3 * Math.SQRT2 * rigidity) / (8 * width ** 3),
      tension: (3 * Math.SQRT2 * (surfaceTension + areaPenalty * excess)) / (4 * width),
    };
  }

  #stencil(excess: number) {
    const fields = { phase: this.#arrays.phase, mu: this.#scratch.mu };
    return { ...fields, box: this.#box, forces: this.#forces(excess) };
  }

  #requireSolved(what: string, { converged, reason, residual }: SolveResult): void {
    if (converged) return;
    throw new RangeError(
      `the solve for the ${what} in step ${this.steps + 1} ended in ${reason} at a residual of ` +
        `${residual.toPrecision(2)}; ${remedy}`,
    );
  }
}
