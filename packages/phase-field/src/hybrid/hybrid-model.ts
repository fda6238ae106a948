import { Reduction } from "@tenel/containers";
import {
  type Device,
  type DeviceArray,
  type HostArray,
  Owner,
  requireOneRank,
} from "@tenel/device";
import { NonlinearMultigrid } from "@tenel/grid-solvers";
import type { Grid } from "@tenel/ndarray";
import type { Field, Model, ModelState } from "@tenel/time-stepping";
import { phaseField, sampleSites } from "../ieq/phase-space.ts";
import { requireSameStep, restoreState, saveState } from "../ieq/saved-state.ts";
import { requireResolvedInterface } from "../interface-width.ts";
import { requireMembrane } from "../requirements.ts";
import { boxOf, extentsOf } from "../stencil.ts";
import { steerTarget } from "./area-target.ts";
import {
  type Forces,
  requireSolvable,
  type StepParameters,
  stepEquations,
} from "./hybrid-equations.ts";
import { densities, findMu, findPotential, lossAndWell, restoreVolume } from "./hybrid-kernels.ts";
import { type HybridOptions, requireHybridOptions } from "./hybrid-options.ts";

export interface HybridMeasures {
  /** E = W + M (B − β)², and its part W. */
  readonly energy: number;
  readonly bendingEnergy: number;
  /** ∫ (1 + φ) / 2 and B. They exceed those of the zero level by O(ε²). */
  readonly volume: number;
  readonly area: number;
  /** β */
  readonly areaTarget: number;
}

/** The coarsest published grid has ε = 0.96 h. */
const leastWidthPerSpacing = 0.95;

/**
 * ∂φ/∂t = −δE/δφ + γ(t) F(φ) for E = W + M (B − β)², between mirrors, by the hybrid scheme of Shin
 * et al. (2015). A semi-implicit step is solved by FAS; then γ restores the volume exactly.
 */
export class HybridModel implements Model {
  readonly fieldNames = ["phase"];
  readonly grid: Grid;
  readonly timeStep: number;
  readonly #device: Device;
  readonly #options: HybridOptions;
  readonly #box;
  readonly #owner = new Owner();
  readonly #solver: NonlinearMultigrid<StepParameters>;
  readonly #integrals: Reduction<["sum", "sum", "sum"]>;
  readonly #correction: Reduction<["sum", "sum"]>;
  readonly #sums: DeviceArray;
  /** μ of the present φ, and room for δE/δφ. */
  readonly #mu: DeviceArray;
  #potential: DeviceArray | undefined;
  /** φ, and the guesses for the next φ* and μ*. */
  readonly #arrays: Record<"phase" | "trial" | "trialMu", DeviceArray>;
  /** The areas are NaN until they are known. */
  readonly #numbers;

  constructor(device: Device, grid: Grid, options: HybridOptions) {
    requireOneRank(device, "the hybrid model");
    requireHybridOptions(options);
    requireResolvedInterface(grid, options.interfaceWidth, leastWidthPerSpacing);
    const initial = sampleSites(grid, "initial", options.initial);
    requireMembrane(initial);
    const { timeStep, area = NaN, precision = device.precision } = options;
    const owner = this.#owner;
    this.grid = grid;
    this.timeStep = timeStep;
    this.#device = device;
    this.#options = options;
    this.#box = boxOf(grid, "neumann");
    const history = { areaBefore: NaN, areaEarlier: NaN, vertex: NaN };
    this.#numbers = { steps: 0, wanted: area, beta: area, ...history };
    const { widthSquared, bending } = this.#forces(0);
    const stiffness = (4 * grid.dimension * widthSquared) / grid.spacing ** 2;
    this.#solver = owner.own(
      new NonlinearMultigrid(device, grid, {
        ...stepEquations,
        boundaries: "neumann",
        unknowns: 2,
        coefficients: 1,
        // Rounding φ leaves a residual in ε² Δφ.
        tolerance: precision === "f64" ? 1e-8 : 1e-7 * (1 + stiffness),
        // From here on the time derivative outweighs the rest, and sweeps alone converge.
        coarsestSpacing: grid.spacing * (timeStep * bending * stiffness ** 2) ** 0.25,
        precision,
      }),
    );
    this.#integrals = owner.own(new Reduction(device, precision, ["sum", "sum", "sum"]));
    this.#correction = owner.own(new Reduction(device, precision, ["sum", "sum"]));
    this.#sums = owner.own(device.allocate(precision, 2));
    this.#mu = owner.own(device.allocate(precision, grid.size));
    this.#arrays = {
      phase: owner.own(device.upload(precision, initial)),
      trial: owner.own(device.upload(precision, initial)),
      trialMu: owner.own(device.allocate(precision, grid.size)),
    };
  }

  get steps(): number {
    return this.#numbers.steps;
  }

  get time(): number {
    return this.steps * this.timeStep;
  }

  async step(): Promise<void> {
    const { grid, steps, timeStep } = this;
    const { phase, trial, trialMu } = this.#arrays;
    const numbers = this.#numbers;
    const { area } = await this.measure();
    const parameters = { ...this.#forces(area - numbers.beta), timeStep };
    requireSolvable(parameters, steps + 1);
    const { converged, reason, residual } = await this.#solver.solve({
      unknowns: [trial, trialMu],
      sources: [phase, phase],
      coefficients: [phase],
      parameters,
    });
    if (!converged) {
      throw new RangeError(
        `the multigrid solve of step ${steps + 1} ended in ${reason} at a residual of ` +
          `${residual.toPrecision(2)}; use a shorter timeStep or a lower areaPenalty`,
      );
    }
    const correction = { phase, trial, sums: this.#sums };
    await this.#correction.into(this.#sums, grid.size, lossAndWell, correction);
    this.#device.parallelFor(grid.size, restoreVolume, correction);
    if (this.#options.adaptive) {
      const { wanted } = numbers;
      Object.assign(numbers, steerTarget(numbers, area, { wanted, steps, timeStep }));
    }
    numbers.steps++;
  }

  async measure(): Promise<HybridMeasures> {
    const { interfaceWidth, areaPenalty, mirrorImages = 1 } = this.#options;
    const { size, spacing, dimension } = this.grid;
    const stencil = this.#stencil(0);
    this.#device.parallelFor(extentsOf(this.grid), findMu, stencil);
    const sums = await this.#integrals.read(size, densities, stencil);
    const [squares, surface, volume] = sums.map((sum) => sum * mirrorImages * spacing ** dimension);
    const bendingEnergy = (stencil.forces.bending * squares) / 2;
    const area = (3 * surface) / (2 * Math.SQRT2 * interfaceWidth);
    const numbers = this.#numbers;
    if (Number.isNaN(numbers.wanted)) Object.assign(numbers, { wanted: area, beta: area });
    const energy = bendingEnergy + areaPenalty * (area - numbers.beta) ** 2;
    return { energy, bendingEnergy, volume, area, areaTarget: numbers.beta };
  }

  /** δE/δφ at each site. */
  async chemicalPotential(): Promise<HostArray> {
    const { area, areaTarget } = await this.measure();
    this.#potential ??= this.#owner.own(this.#device.allocate(this.#mu.type, this.grid.size));
    const args = { ...this.#stencil(area - areaTarget), target: this.#potential };
    this.#device.parallelFor(extentsOf(this.grid), findPotential, args);
    return this.#potential.read();
  }

  field(name: string): Field {
    const remedy = "use a shorter timeStep or a lower areaPenalty";
    return { ...phaseField(name, this.#arrays.phase, this.grid), remedy };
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

  /** `excess` is B − β. */
  #forces(excess: number): Forces {
    const { interfaceWidth: width, rigidity = 1, areaPenalty } = this.#options;
    return {
      widthSquared: width ** 2,
      bending: (3 * rigidity) / (Math.SQRT2 * width ** 3),
      tension: (3 * areaPenalty * excess) / (Math.SQRT2 * width),
    };
  }

  #stencil(excess: number) {
    const fields = { phase: this.#arrays.phase, mu: this.#mu };
    return { ...fields, box: this.#box, forces: this.#forces(excess) };
  }
}
