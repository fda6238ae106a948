import {
  type Device,
  type DeviceArray,
  Owner,
  type Resource,
  requireKnownKeys,
  requirePositive,
} from "@tenel/device";
import { allocateFaces, IncompressibleFlow } from "@tenel/navier-stokes";
import type { Grid } from "@tenel/ndarray";
import {
  type MembraneEnergies,
  type MembraneMaterial,
  Membranes,
  relaxationTime,
  requireMaterial,
  stableStep,
} from "@tenel/phase-field";
import type { Field, Model, ModelState } from "@tenel/time-stepping";
import { FlowNorms } from "./flow-norms.ts";
import { materialOf, phaseOf } from "./membrane-start.ts";
import { optionNames, type SuspensionOptions } from "./options.ts";
import { placementOf, type VesiclePlacement } from "./placement.ts";

/** In 2D an area is a perimeter, in m. */
export interface VesicleMeasures extends VesiclePlacement {
  /** In m². */
  readonly area: number;
  /** The area at the start, in m². */
  readonly areaTarget: number;
  /** In N/m. */
  readonly tension: number;
}

/** Energies are in J, or in 2D in J/m. */
export interface SuspensionMeasures {
  /** The sum of the next four. */
  readonly energy: number;
  readonly kineticEnergy: number;
  readonly bendingEnergy: number;
  readonly stretchingEnergy: number;
  readonly adhesionEnergy: number;
  /** Q of the last step. It falls below 1 as steps go against the energy law of a closed box. */
  readonly consistency: number;
  /** In m/s. */
  readonly maxSpeed: number;
  /** In 1/s. */
  readonly maxDivergence: number;
  /** How many steps were shorter than `maxTimeStep`, by the limit that set them. */
  readonly shortenedSteps: { readonly flow: number; readonly membranes: number };
  readonly vesicles: Readonly<Record<string, VesicleMeasures>>;
}

/** The most spacings that a membrane moves in a step. */
export const courantNumber = 0.3;
/** Of the first step of a driven flow. Each step may then be twice the last. */
const firstShare = 1 / 32;

/**
 * Vesicles in an incompressible fluid, by the phase fields of Yang and Kim (2023):
 *
 *     ∂φᵢ/∂t + Q ∇·(u φᵢ) = −γ Q (μᵢ − βᵢ),
 *     ρ (∂u/∂t + u·∇u) = −∇p + η Δu + Q Σ μᵢ ∇φᵢ,    ∇·u = 0.
 *
 * Its fields are `velocity`, `pressure` and each vesicle's `phase-NAME`.
 */
export class Suspension implements Model {
  readonly grid: Grid;
  readonly fieldNames: readonly string[];
  /** For each axis. */
  readonly periodic: readonly boolean[];
  /** 1 at the sites in bodies. */
  readonly solid: Uint8Array;
  readonly #options: SuspensionOptions;
  readonly #material: MembraneMaterial;
  readonly #longestStep: number;
  readonly #owner = new Owner();
  readonly #flow: IncompressibleFlow;
  readonly #membranes: Membranes;
  readonly #force: readonly DeviceArray[];
  readonly #velocity: readonly DeviceArray[];
  /** Only where nothing drives the flow, since only then is there an energy law. */
  readonly #norms: FlowNorms | undefined;
  /** `budget` is P, which cannot rise, and `offset` is D. That is 0 before the start. */
  readonly #numbers = {
    budget: 0,
    offset: 0,
    factor: 1,
    limit: Infinity,
    byFlow: 0,
    byMembranes: 0,
  };

  constructor(device: Device, grid: Grid, options: SuspensionOptions) {
    requireKnownKeys("a Suspension", options, optionNames);
    const { membrane, vesicles, energyOffset = 1, maxTimeStep, ...ofFlow } = options;
    const material = materialOf(grid, options);
    requireKnownKeys("membrane", membrane, Object.keys(material));
    requireMaterial(grid, material);
    requirePositive({ density: options.density, energyOffset });
    if (Object.keys(vesicles).length === 0) throw new RangeError("vesicles is empty; give one");
    const timeStep = maxTimeStep ?? relaxationTime(material);
    requirePositive({ maxTimeStep: timeStep });
    const { precision = device.choosePrecision("f64") } = options;
    this.grid = grid;
    this.fieldNames = [...Object.keys(vesicles).map(phaseName), "velocity", "pressure"];
    this.#options = options;
    this.#material = material;
    this.#longestStep = timeStep;
    const own = <T extends Resource>(resource: T): T => this.#owner.own(resource);
    try {
      this.#force = allocateFaces(device, grid, precision).map(own);
      this.#velocity = allocateFaces(device, grid, precision).map(own);
      const force = this.#force;
      this.#flow = own(
        new IncompressibleFlow(device, grid, {
          ...ofFlow,
          force,
          maxTimeStep: timeStep,
          precision,
        }),
      );
      const { periodic, solid } = this.#flow;
      this.periodic = periodic;
      this.solid = solid;
      const initial = Object.fromEntries(
        Object.entries(vesicles).map(([name, start]) => [
          name,
          phaseOf(start, grid, periodic, material.interfaceWidth),
        ]),
      );
      const boundaries = periodic.map((wraps) => (wraps ? "periodic" : "neumann"));
      this.#membranes = own(
        new Membranes(device, grid, { ...material, initial, boundaries, precision }),
      );
      this.#norms = isDriven(options) ? undefined : own(new FlowNorms(this.#flow, this.#velocity));
    } catch (error) {
      this.dispose();
      throw error;
    }
  }

  get time(): number {
    return this.#flow.time;
  }

  get steps(): number {
    return this.#flow.steps;
  }

  /** `maxTimeStep`, or less where the flow's speed or the membranes' stiffness needs that. */
  get timeStep(): number {
    const { timeStep, crossingTime } = this.#flow;
    // A side that is set going at once has not yet shown its speed in the fluid.
    const share = this.steps === 0 && !this.#norms ? firstShare : 1;
    return share * Math.min(timeStep, courantNumber * crossingTime, this.#numbers.limit);
  }

  /**
   * The paper carries φ with the extrapolated velocity. Here the flow goes first, and its new
   * velocity does: that is of the same order, and stable at three times the step.
   */
  async step(): Promise<void> {
    await this.#start();
    const [flow, membranes, numbers] = [this.#flow, this.#membranes, this.#numbers];
    const { timeStep } = this;
    const isByMembranes = timeStep === numbers.limit;
    flow.sampleVelocity(this.#velocity);
    const predicted = await membranes.predict(timeStep, this.#velocity);
    const factor = await this.#factor(predicted, timeStep);
    membranes.writeForce(this.#force, factor);
    await flow.advance(timeStep);
    flow.sampleVelocity(this.#velocity);
    membranes.correct(this.#velocity, factor);
    if (this.#norms) {
      // The four cases of the paper's second stage come to this.
      const { energy } = await membranes.measure();
      numbers.budget = Math.min(numbers.budget, energy + (await this.#kinetic()) + numbers.offset);
    }
    if (timeStep < this.#longestStep) numbers[isByMembranes ? "byMembranes" : "byFlow"]++;
    numbers.factor = factor;
    numbers.limit = this.#limitOf(predicted);
  }

  field(name: string): Field {
    const index = this.fieldNames.indexOf(name);
    if (index < 0) {
      throw new RangeError(`this model has no field "${name}", only ${this.fieldNames.join(", ")}`);
    }
    const phase = this.#membranes.phases[index];
    if (!phase) return this.#flow.field(name);
    return { components: [phase], unit: "", limit: 3, position: (i) => this.grid.position(i) };
  }

  async measure(): Promise<SuspensionMeasures> {
    await this.#start();
    const { strains, ...energies } = await this.#membranes.measure();
    const { kineticEnergy, maxSpeed, maxDivergence } = await this.#flow.measure();
    const phases = await Promise.all(this.#membranes.phases.map((phase) => phase.read()));
    const vesicles = Object.keys(this.#options.vesicles).map((name, index) => {
      const { area, areaTarget, tension } = strains[index];
      const placement = placementOf(this, phases[index], phases.toSpliced(index, 1));
      return [name, { area, areaTarget, tension, ...placement }];
    });
    const { factor, byFlow, byMembranes } = this.#numbers;
    return {
      ...energies,
      energy: energies.energy + kineticEnergy,
      kineticEnergy,
      consistency: factor,
      maxSpeed,
      maxDivergence,
      shortenedSteps: { flow: byFlow, membranes: byMembranes },
      vesicles: Object.fromEntries(vesicles),
    };
  }

  async saveState(): Promise<ModelState> {
    await this.#start();
    const [flow, membranes] = [await this.#flow.saveState(), await this.#membranes.saveState()];
    return { flow, membranes, coupling: { ...this.#numbers } };
  }

  restoreState({ flow, membranes, coupling }: ModelState): void {
    if (!(flow && membranes && coupling)) {
      throw new RangeError("the saved state is not that of a Suspension");
    }
    this.#membranes.restoreState(membranes as ModelState);
    this.#flow.restoreState(flow as ModelState);
    Object.assign(this.#numbers, coupling);
  }

  dispose(): void {
    this.#owner.dispose();
  }

  async #start(): Promise<void> {
    if (this.#numbers.offset > 0) return;
    const first = await this.#membranes.predict(0, this.#velocity);
    this.#membranes.writeForce(this.#force);
    await this.#flow.start();
    const kinetic = await this.#kinetic();
    const contact = first.strains.reduce(
      (sum, { area }) => sum + area * this.#material.adhesion,
      0,
    );
    const { energyOffset: offset = 100 * (first.bendingEnergy + kinetic + contact) } =
      this.#options;
    const budget = first.energy + kinetic + offset;
    Object.assign(this.#numbers, { offset, budget, limit: this.#limitOf(first) });
  }

  /** Q = q (2 − q), with q = P / (E* + D + Δt · dissipation*), from equations 36 and 43. */
  async #factor({ energy }: MembraneEnergies, timeStep: number): Promise<number> {
    if (!this.#norms) return 1;
    const { density, dynamicViscosity } = this.#options;
    const { speed, gradient } = await this.#norms.at(this.time + timeStep);
    const dissipation = dynamicViscosity * gradient + (await this.#membranes.dissipation());
    const { budget, offset } = this.#numbers;
    const q = budget / (energy + (density * speed) / 2 + offset + timeStep * dissipation);
    return q * (2 - q);
  }

  async #kinetic(): Promise<number> {
    return (this.#options.density * ((await this.#norms?.at(this.time))?.speed ?? 0)) / 2;
  }

  #limitOf({ strains }: MembraneEnergies): number {
    return stableStep(this.grid, this.#material, strains, this.#options.dynamicViscosity);
  }
}

export function phaseName(vesicle: string): string {
  return `phase-${vesicle}`;
}

function isDriven({ boundaries = {}, acceleration = [] }: SuspensionOptions): boolean {
  const velocities = Object.values(boundaries).flatMap((side) =>
    side && "velocity" in side ? (side.velocity ?? []) : [],
  );
  return [...velocities, ...acceleration].some((part) => part !== 0);
}
