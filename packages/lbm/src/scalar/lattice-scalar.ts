import {
  type Argument,
  bytesPerElement,
  type Device,
  type DeviceArray,
  requireOneRank,
  requirePositive,
} from "@tenel/device";
import { periodicAxes, requireSides, requireVector, sideNames } from "@tenel/geometry";
import type { Grid } from "@tenel/ndarray";
import type { Field, Model, ModelState } from "@tenel/time-stepping";
import { copyState } from "@tenel/time-stepping";
import type { Treatment } from "../boundary/treatment.ts";
import { neighbourhoodOf } from "../differences.ts";
import { Lattice } from "../lattice.ts";
import { setOf } from "../options.ts";
import { requireAmong } from "../requirements.ts";
import { restoreArrays, type StateArrays } from "../saved-state.ts";
import { forKernel, Streaming, streamingNames } from "../streaming.ts";
import { constantSet } from "../velocity-set.ts";
import {
  collideScalar,
  type ScalarSites,
  sampleScalar,
  startScalar,
  sumScalar,
} from "./kernels.ts";
import type { LatticeScalarOptions, ScalarBoundary } from "./options.ts";
import { scalarBoundaryNames, scalarSides } from "./sides.ts";

/**
 * A scalar that is carried, spread and moved by a flux of the user's,
 *
 *   ∂φ/∂t + ∇ · (φ u + F(φ, ∇φ, x, t)) = D ∇²φ,
 *
 * by the lattice Boltzmann method with one relaxation rate. Its one field is `value`.
 */
export class LatticeScalar implements Model {
  readonly grid: Grid;
  readonly timeStep: number;
  readonly fieldNames: readonly string[] = ["value"];
  readonly #lattice: Lattice;
  readonly #values: DeviceArray;
  readonly #sites: Argument<ScalarSites>;
  readonly #treatments: readonly Treatment[];
  readonly #rate: number;
  #steps = 0;

  constructor(device: Device, grid: Grid, options: LatticeScalarOptions) {
    const set = setOf(grid, options.velocitySet);
    checkScalar(grid, options);
    requireOneRank(device, "a scalar lattice");
    const { diffusivity, timeStep, streaming, flux, initial = 0 } = options;
    const { precision = device.choosePrecision("f32"), velocity = grid.shape.map(() => 0) } =
      options;
    const reals = new Streaming(grid, set, streaming).length + 2 * grid.size;
    device.requireMemory(reals * bytesPerElement(precision), "a scalar lattice");
    const lattice = new Lattice(device, grid, { set, streaming, precision, timeStep });
    this.grid = grid;
    this.timeStep = timeStep;
    this.#lattice = lattice;
    this.#rate = 1 / (0.5 + (3 * diffusivity * timeStep) / grid.spacing ** 2);
    try {
      const boundaries = sideNames
        .slice(0, 2 * grid.dimension)
        .map((side): ScalarBoundary => options.boundaries?.[side] ?? { type: "closed" });
      const solid = new Int32Array(grid.size).map((_, site) => (options.solid?.[site] ? 1 : 0));
      this.#treatments = scalarSides(lattice, boundaries, solid);
      this.#values = lattice.allocate(grid.size);
      const { populations, speedScale } = lattice;
      const sites = {
        ...{ set: constantSet(set), populations, values: this.#values, velocity, flux, speedScale },
        around: neighbourhoodOf(grid, periodicAxes(boundaries), lattice.flags),
        firstSite: grid.position(0),
      };
      this.#sites = sites;
      device.parallelFor(grid.size, sampleScalar, { sites, initial });
      const arriving = forKernel(lattice.streaming.arriving(0));
      device.parallelFor(grid.size, startScalar, { sites, arriving });
    } catch (error) {
      this.dispose();
      throw error;
    }
  }

  get steps(): number {
    return this.#steps;
  }

  get time(): number {
    return this.#steps * this.timeStep;
  }

  step(): void {
    const { device, grid, streaming } = this.#lattice;
    const sites = this.#sites;
    const phase = streaming.phase(this.#steps);
    device.parallelFor(grid.size, collideScalar, {
      sites,
      phase,
      rate: this.#rate,
      time: this.time,
    });
    this.#steps++;
    for (const treatment of this.#treatments) treatment.apply(this.#steps);
    const arriving = forKernel(streaming.arriving(this.#steps));
    device.parallelFor(grid.size, sumScalar, { sites, arriving });
  }

  field(name: string): Field {
    requireAmong("a field of a scalar lattice", [name], this.fieldNames);
    const remedy = "use a shorter time step, or a finer spacing";
    const position = (site: number): number[] => this.grid.position(site);
    return { components: [this.#values], unit: "", remedy, position };
  }

  saveState(): Promise<ModelState> {
    return copyState({ steps: this.#steps, ...this.#stateArrays() });
  }

  restoreState(state: ModelState): void {
    this.#steps = restoreArrays(this.#stateArrays(), state);
  }

  dispose(): void {
    this.#lattice.dispose();
  }

  #stateArrays(): StateArrays {
    return { populations: this.#lattice.populations, values: this.#values };
  }
}

const optionNames: readonly (keyof LatticeScalarOptions)[] = [
  ...(["diffusivity", "timeStep", "velocity", "flux", "initial", "boundaries"] as const),
  ...(["solid", "velocitySet", "streaming", "precision"] as const),
];

function checkScalar(grid: Grid, options: LatticeScalarOptions): void {
  const { diffusivity, timeStep, velocity, solid, boundaries = {}, streaming = "a-a" } = options;
  requireAmong("an option", Object.keys(options), optionNames);
  requirePositive({ diffusivity, timeStep });
  requireAmong("a streaming pattern", [streaming], streamingNames);
  requireSides(grid, boundaries);
  const types = Object.values(boundaries).map(({ type }) => type);
  requireAmong("a scalar's boundary", types, scalarBoundaryNames);
  requireVector(
    grid,
    "velocity",
    velocity?.map((part) => (typeof part === "object" ? 0 : part)),
  );
  for (const list of [...(velocity ?? []), solid]) {
    if (typeof list !== "object" || list.length === grid.size) continue;
    throw new RangeError(`velocity and solid need ${grid.size} values, one for each site`);
  }
}
