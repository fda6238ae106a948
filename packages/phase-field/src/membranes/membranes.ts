import { Reduction } from "@tenel/containers";
import {
  type Argument,
  type Device,
  type DeviceArray,
  Owner,
  type Precision,
  type Resource,
  requireNonNegative,
  requirePositive,
} from "@tenel/device";
import { SpectralSolver } from "@tenel/grid-solvers";
import type { Grid } from "@tenel/ndarray";
import type { ModelState, Stateful } from "@tenel/time-stepping";
import { surfaceScale } from "../ieq/bending-terms.ts";
import { sampleSites } from "../ieq/phase-space.ts";
import { restoreState, saveState } from "../ieq/saved-state.ts";
import { requireResolvedInterface } from "../interface-width.ts";
import { type Box, boxOf, extentsOf, type Sides } from "../stencil.ts";
import { curvatures, densities, moments, potentials } from "./energy-kernels.ts";
import {
  accept,
  addForce,
  carryHalfway,
  extrapolate,
  gain,
  residual,
  stabilised,
} from "./step-kernels.ts";
import type { MembraneMaterial, Strain } from "./step-limit.ts";

export interface MembranesOptions extends MembraneMaterial {
  /** φ of each vesicle, by name: 1 inside and −1 outside. */
  readonly initial: Readonly<
    Record<string, ((x: number, y: number, z: number) => number) | ArrayLike<number>>
  >;
  readonly boundaries: Sides;
  readonly precision: Precision;
}

/** In J, or J/m in 2D. */
export interface MembraneEnergies {
  readonly energy: number;
  readonly bendingEnergy: number;
  readonly stretchingEnergy: number;
  readonly adhesionEnergy: number;
  readonly strains: readonly Strain[];
}

type Fields = Readonly<Record<"phase" | "previous" | "guess" | "potential", DeviceArray>>;

export function requireMaterial(grid: Pick<Grid, "spacing">, material: MembraneMaterial): void {
  const { interfaceWidth, rigidity, mobility, areaModulus, adhesion } = material;
  requireResolvedInterface(grid, interfaceWidth, 1);
  requirePositive({ rigidity, mobility });
  requireNonNegative({ areaModulus, adhesion });
}

/**
 * Vesicles with a field each, which a flow carries and which push it (Yang and Kim 2023):
 *
 *     ∂φᵢ/∂t + ∇·(u φᵢ) = −γ (μᵢ − βᵢ),    μᵢ = δE/δφᵢ,    βᵢ the mean of μᵢ,
 *     E = Σ λε/2 ‖Δφᵢ − f(φᵢ)‖² + Σ K (Aᵢ − A₀ᵢ)² / 2A₀ᵢ − Σ_{i<j} λC/2 ∫ (1 − φᵢ²)(1 − φⱼ²),
 *
 * where λ = 3κ / 2√2, and C = w / κε for the adhesion w. A step is of BDF2, with μ at the
 * extrapolated φ* and linear stabilisers: `predict`, then `writeForce`, then `correct`. Velocities
 * and forces lie on faces, of which the normal axis has one more than it has sites.
 */
export class Membranes implements Resource, Stateful {
  readonly #device: Device;
  readonly #grid: Grid;
  readonly #material: MembraneMaterial;
  readonly #owner = new Owner();
  readonly #box: Argument<Box>;
  readonly #fields: readonly Fields[];
  readonly #scratch: Readonly<Record<"crowd" | "curvature" | "change" | "gained", DeviceArray>>;
  readonly #spectral: SpectralSolver;
  readonly #densities: Reduction<readonly ["sum", "sum", "sum", "sum"]>;
  readonly #moments: Reduction<readonly ["sum", "sum"]>;
  readonly #sum: Reduction<"sum">;
  /** λ / ε³, in Pa. */
  readonly #potentialUnit: number;
  /** The last step, and each membrane's `areaN`. They are 0 until they are known. */
  readonly #numbers: Record<string, number> = { lastStep: 0 };
  #predictedStep = 0;

  constructor(device: Device, grid: Grid, options: MembranesOptions) {
    const { initial, boundaries, precision, ...material } = options;
    requireMaterial(grid, material);
    const starts = Object.entries(initial).map(([name, given]) => {
      const start = sampleSites(grid, `vesicle "${name}"`, given);
      if (start.some((value) => value > 0) && start.some((value) => value < 0)) return start;
      throw new RangeError(`vesicle "${name}" has no membrane on the grid; move it inside`);
    });
    this.#device = device;
    this.#grid = grid;
    this.#material = material;
    this.#box = { ...boxOf(grid, boundaries), spacing: grid.spacing / material.interfaceWidth };
    this.#potentialUnit = material.rigidity / (surfaceScale * material.interfaceWidth ** 3);
    const own = <T extends Resource>(resource: T): T => this.#owner.own(resource);
    const zeros = (): DeviceArray => own(device.allocate(precision, grid.size));
    try {
      const laplacian = "second-order";
      this.#spectral = own(new SpectralSolver(device, grid, { boundaries, laplacian, precision }));
      this.#fields = starts.map((start, index) => {
        this.#numbers[`area${index}`] = 0;
        const [phase, previous] = [0, 1].map(() => own(device.upload(precision, start)));
        return { phase, previous, guess: zeros(), potential: zeros() };
      });
      this.#scratch = {
        crowd: zeros(),
        curvature: zeros(),
        change: zeros(),
        gained: own(device.allocate(precision, 1)),
      };
      this.#sum = own(new Reduction(device, precision, "sum"));
      this.#densities = own(new Reduction(device, precision, ["sum", "sum", "sum", "sum"]));
      this.#moments = own(new Reduction(device, precision, ["sum", "sum"]));
    } catch (error) {
      this.dispose();
      throw error;
    }
  }

  /** φ of each vesicle. */
  get phases(): DeviceArray[] {
    return this.#fields.map(({ phase }) => phase);
  }

  /** Of the present fields. It undoes a prediction. */
  measure(): Promise<MembraneEnergies> {
    this.#predictedStep = 0;
    this.#extrapolate([]);
    return this.#evaluate(false);
  }

  /** Finds φ* and its μ, a step ahead of the present velocity, and gives their energies. */
  predict(timeStep: number, velocity: readonly DeviceArray[]): Promise<MembraneEnergies> {
    this.#predictedStep = timeStep;
    this.#extrapolate(velocity);
    return this.#evaluate(true);
  }

  /** The predicted μ of a vesicle, in Pa. */
  async potential(index: number): Promise<Float64Array> {
    const values = await this.#fields[index].potential.read();
    return Float64Array.from(values, (value) => value * this.#potentialUnit);
  }

  /** The predicted γ Σ ‖μᵢ − βᵢ‖², in W. */
  async dissipation(): Promise<number> {
    const { size, spacing, dimension } = this.#grid;
    let variance = 0;
    for (const { potential } of this.#fields) {
      const [sum, squares] = await this.#moments.read(size, moments, { potential });
      variance += squares - (sum * sum) / size;
    }
    return this.#material.mobility * this.#potentialUnit ** 2 * variance * spacing ** dimension;
  }

  /** `factor` times the predicted Σ μᵢ ∇φᵢ, in N/m³. The last face of each axis is left alone. */
  writeForce(force: readonly DeviceArray[], factor = 1): void {
    const scale = (factor * this.#potentialUnit) / this.#grid.spacing;
    for (const [place, { guess, potential }] of this.#fields.entries()) {
      const args = { guess, potential, force, scale, place, box: this.#box };
      this.#device.parallelFor(extentsOf(this.#grid), addForce, args);
    }
  }

  /** Ends the predicted step, with the velocity at its end. `factor` scales the explicit terms. */
  correct(velocity: readonly DeviceArray[], factor = 1): void {
    const [device, grid, step, ratio] = [
      this.#device,
      this.#grid,
      this.#predictedStep,
      this.#ratio,
    ];
    if (!(step > 0)) throw new RangeError("no step of the membranes is predicted; call predict");
    const { mobility, interfaceWidth } = this.#material;
    const { change, gained } = this.#scratch;
    const relax = step * mobility * this.#potentialUnit;
    const explicit = { carry: (factor * step) / grid.spacing, relax: factor * relax };
    const weights = [(1 + 2 * ratio) / (1 + ratio), ratio ** 2 / (1 + ratio)];
    const implicit = { weight: weights[0], relax, squaredWidth: interfaceWidth ** 2 };
    for (const fields of this.#fields) {
      const args = { ...fields, ...explicit, weights, change, velocity, box: this.#box };
      device.parallelFor(extentsOf(grid), residual, args);
      this.#spectral.apply(change, change, stabilised, implicit);
      this.#sum.into(gained, grid.size, gain, fields);
      device.parallelFor(grid.size, accept, { ...fields, change, gained });
    }
    this.#numbers.lastStep = step;
    this.#predictedStep = 0;
  }

  saveState(): Promise<ModelState> {
    return saveState(this.#numbers, this.#saved);
  }

  restoreState(state: ModelState): void {
    if (`area${this.#fields.length}` in state) {
      throw new RangeError("the saved state has more vesicles than this model; give it the same");
    }
    restoreState(state, this.#numbers, this.#saved);
  }

  dispose(): void {
    this.#owner.dispose();
  }

  /** Of the predicted step to the last. With 0, the first step is of backward Euler. */
  get #ratio(): number {
    const { lastStep } = this.#numbers;
    return lastStep > 0 ? this.#predictedStep / lastStep : 0;
  }

  get #saved(): Record<string, DeviceArray> {
    return Object.fromEntries(
      this.#fields.flatMap(({ phase, previous }, index) => [
        [`phase${index}`, phase],
        [`previous${index}`, previous],
      ]),
    );
  }

  #extrapolate(velocity: readonly DeviceArray[]): void {
    const carry = (this.#predictedStep + this.#numbers.lastStep) / (2 * this.#grid.spacing);
    const shared = { ...this.#scratch, velocity, ratio: this.#ratio, carry, box: this.#box };
    for (const [place, fields] of this.#fields.entries()) {
      const [range, args] = [extentsOf(this.#grid), { ...fields, ...shared, place }];
      if (velocity.length > 0) this.#device.parallelFor(range, carryHalfway, args);
      this.#device.parallelFor(range, extrapolate, args);
    }
  }

  async #evaluate(wantsPotential: boolean): Promise<MembraneEnergies> {
    const [device, grid, box] = [this.#device, this.#grid, this.#box];
    const { interfaceWidth: width, rigidity, areaModulus, adhesion } = this.#material;
    const { crowd, curvature, change: bend } = this.#scratch;
    const toArea = grid.spacing ** grid.dimension / (surfaceScale * width);
    const tensionUnit = rigidity / width ** 2;
    const strains: Strain[] = [];
    let [bendingEnergy, stretchingEnergy, adhesionEnergy] = [0, 0, 0];
    for (const [index, { guess, potential }] of this.#fields.entries()) {
      const args = { guess, curvature, bend, crowd, box };
      device.parallelFor(extentsOf(grid), curvatures, args);
      const sums = await this.#densities.read(grid.size, densities, args);
      const [bending, area, contact, curving] = sums.map((sum) => sum * toArea);
      this.#numbers[`area${index}`] ||= area;
      const areaTarget = this.#numbers[`area${index}`];
      const tension = areaModulus * (area / areaTarget - 1);
      const ofOne = {
        bendingEnergy: tensionUnit * bending,
        squaredCurvature: curving / width ** 2,
      };
      strains.push({ area, areaTarget, tension, ...ofOne });
      bendingEnergy += ofOne.bendingEnergy;
      stretchingEnergy += (tension * (area - areaTarget)) / 2;
      adhesionEnergy -= adhesion * contact;
      if (!wantsPotential) continue;
      const forces = { tension: tension / tensionUnit, adhesion: adhesion / tensionUnit };
      device.parallelFor(extentsOf(grid), potentials, { ...args, ...forces, potential });
    }
    const energy = bendingEnergy + stretchingEnergy + adhesionEnergy;
    return { energy, bendingEnergy, stretchingEnergy, adhesionEnergy, strains };
  }
}
