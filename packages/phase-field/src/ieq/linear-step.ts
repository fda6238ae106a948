import { fill, Reduction } from "@tenel/containers";
import { type DeviceArray, type KernelArray, portable } from "@tenel/device";
import { ConjugateGradient, type SolveResult } from "@tenel/sparse-solvers";
import { areaGradient, type Material, stiffnessOf, stiffnessSlope } from "./bending-terms.ts";
import type { PhaseSpace } from "./phase-space.ts";

/** One step's equation. Pairs hold the volume's number, then the area's. */
export interface StepTerms<Values = DeviceArray> {
  /** The φ about which the energy is linearised, and its Laplacian. */
  readonly phase: Values;
  readonly laplacian: Values;
  /** U before the step. */
  readonly curvature: Values;
  /** 1 / δt, or 3 / 2δt. */
  readonly rate: number;
  /** M₁ and M₂. */
  readonly penalties: readonly number[];
  /** M₁ V and M₂ W before the step. */
  readonly forces: readonly number[];
  readonly source?: Values;
  /** Weighs the volume's change with (3/2)(1 − φ²), so that pressure acts on the membrane alone. */
  readonly isPressureLocal: boolean;
  /** An estimate of U. With it, the operator has the whole second variation of E_b. */
  readonly estimate?: Values;
}

interface Pass {
  readonly terms: StepTerms<KernelArray>;
  readonly material: Material;
  readonly shift: number;
  readonly cellVolume: number;
  /** The unknown y, and δ = K y. */
  readonly y: KernelArray;
  readonly change: KernelArray;
  /** (g₁, δ) and (g₂, δ). */
  readonly integrals: KernelArray;
  readonly target: KernelArray;
}

const at = portable(
  { areaGradient, stiffnessOf },
  ({ areaGradient, stiffnessOf }) =>
    (i: number, { terms, material, shift }: Pass) => {
      const phase = terms.phase[i];
      const volume = terms.isPressureLocal ? 1.5 * (1 - phase * phase) : 1;
      const gradients = [volume, areaGradient(phase, terms.laplacian[i], material)];
      return { phase, gradients, coefficient: shift - stiffnessOf(phase, material) };
    },
);

const projections = portable({ at }, ({ at }) => (i: number, pass: Pass): number[] => {
  return at(i, pass).gradients.map((gradient) => pass.cellVolume * gradient * pass.change[i]);
});

const loadKernel = portable({ at }, ({ at }) => (i: number, pass: Pass): void => {
  const { curvature, forces, source } = pass.terms;
  const { gradients, coefficient } = at(i, pass);
  const constraints = forces[0] * gradients[0] + forces[1] * gradients[1];
  const bending = pass.material.width * coefficient * curvature[i];
  pass.target[i] = (source ? source[i] : 0) - bending - constraints;
});

const productKernel = portable(
  { at, stiffnessSlope },
  ({ at, stiffnessSlope }) =>
    (i: number, pass: Pass): void => {
      const { terms, material, y, change, integrals, target } = pass;
      const { phase, gradients, coefficient } = at(i, pass);
      const second = terms.estimate ? stiffnessSlope(phase, material) * terms.estimate[i] : 0;
      const bending = coefficient * (coefficient * change[i] - y[i]) - second * change[i];
      let sum = terms.rate * change[i] + material.width * bending;
      for (let k = 0; k < 2; k++) sum += terms.penalties[k] * integrals[k] * gradients[k];
      target[i] = sum;
    },
);

/** target += weight · L δ */
const addResponse = portable({ at }, ({ at }) => (i: number, pass: Pass & { weight: number }) => {
  pass.target[i] += pass.weight * (at(i, pass).coefficient * pass.change[i] - pass.y[i]);
});

const addCurvature = (i: number, { terms, material, target }: Pass): void => {
  target[i] += material.width * terms.curvature[i];
};

/**
 * The linear system of an IEQ step (Yang and Ju 2017, equations 3.18 and 3.38), for the change δ
 * of φ. With L = Δ − f′ and the gradients gₖ of the volume and the area,
 *
 *     rate δ + ε L² δ + Σ Mₖ (gₖ, δ) gₖ = source − ε L U − Σ forceₖ gₖ.
 *
 * The Fourier preconditioner (c − Δ)⁻² is split between the two sides: with K = (c − Δ)⁻¹ and
 * δ = K y, CG solves K A K y = K b. As L K = (c − f′) K − 1, an iteration takes two transforms in
 * place of three, and never forms a fourth derivative, whose rounding f32 could not bear.
 */
export class LinearStep {
  /** δ of the latest solve. */
  readonly change: DeviceArray;
  /** y of the latest solve, from which the next one starts. */
  readonly guess: DeviceArray;
  readonly #space: PhaseSpace;
  readonly #load: DeviceArray;
  readonly #integrals: DeviceArray;
  readonly #sums: Reduction<readonly ["sum", "sum"]>;
  readonly #solver: ConjugateGradient;
  #terms!: StepTerms;

  constructor(space: PhaseSpace, tolerance: number, maxIterations: number) {
    const { device, precision, grid } = space;
    this.#space = space;
    this.change = space.allocate();
    this.guess = space.allocate();
    this.#load = space.allocate();
    this.#integrals = space.allocate(2);
    this.#sums = space.own(new Reduction(device, precision, ["sum", "sum"]));
    const apply = (y: DeviceArray, target: DeviceArray): void => this.#multiply(y, target);
    const operator = { device, precision, rows: grid.size, columns: grid.size, apply };
    this.#solver = space.own(new ConjugateGradient(operator, { tolerance, maxIterations }));
  }

  /** Also gives the changes (gₖ, δ) of the volume and the area. */
  async solve(terms: StepTerms): Promise<SolveResult & { gains: number[] }> {
    const { device, grid } = this.#space;
    this.#terms = terms;
    const pass = this.#pass(this.guess, this.#load);
    device.parallelFor(grid.size, loadKernel, pass);
    this.#space.smooth(this.#load, this.#load, pass.shift);
    device.parallelFor(grid.size, addCurvature, pass);
    const result = await this.#solver.solve(this.#load, this.guess);
    this.#space.smooth(this.change, this.guess, pass.shift);
    const gains = await this.#sums.read(grid.size, projections, pass);
    return { ...result, gains };
  }

  /** Adds the latest solve's change of U, which is L δ. */
  advanceCurvature(curvature: DeviceArray): void {
    const { device, grid } = this.#space;
    device.parallelFor(grid.size, addResponse, { ...this.#pass(this.guess, curvature), weight: 1 });
  }

  /** Lets the next solve start from zero. */
  forget(): void {
    fill(this.guess, 0);
  }

  #multiply(y: DeviceArray, target: DeviceArray): void {
    const { device, grid, material } = this.#space;
    const pass = this.#pass(y, target);
    this.#space.smooth(this.change, y, pass.shift);
    void this.#sums.into(this.#integrals, grid.size, projections, pass);
    device.parallelFor(grid.size, productKernel, pass);
    this.#space.smooth(target, target, pass.shift);
    device.parallelFor(grid.size, addResponse, { ...pass, weight: -material.width });
  }

  /** c makes ε (c − Δ)² the operator itself for a constant δ where φ = ±1. */
  #pass(y: DeviceArray, target: DeviceArray) {
    const { material, cellVolume } = this.#space;
    const { change } = this;
    const terms = this.#terms;
    const shift = Math.sqrt(terms.rate / material.width + 4 / material.width ** 4);
    return { terms, material, shift, cellVolume, y, change, integrals: this.#integrals, target };
  }
}
