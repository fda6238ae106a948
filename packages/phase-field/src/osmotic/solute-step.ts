import {
  type Device,
  type DeviceArray,
  type KernelArray,
  Owner,
  portable,
  type Resource,
} from "@tenel/device";
import { SpectralSolver } from "@tenel/grid-solvers";
import type { Grid } from "@tenel/ndarray";
import { ConjugateGradient, type SolveResult } from "@tenel/sparse-solvers";
import { along, type Box, boxOf, extentsOf, siteOf, valueAt } from "../stencil.ts";
import { type Mixture, mixtureAt } from "./mixture.ts";

interface Terms<Values = DeviceArray> {
  readonly mixture: Mixture<Values>;
  readonly timeStep: number;
  readonly barrier: number;
}

interface Exchange extends Terms<KernelArray> {
  readonly box: Box;
  readonly potential: KernelArray;
  readonly target: KernelArray;
}

/** Δt div(M_ψ grad ν), with M_ψ = 1 − M₀ (φ² − 1)² of a face's mean φ. */
const inflow = portable(
  { along, siteOf, valueAt },
  ({ along, siteOf, valueAt }) =>
    (index: number[], { mixture: { phase }, box, potential, timeStep, barrier }: Exchange) => {
      const site = siteOf(index, box);
      let sum = 0;
      box.periodic.forEach((_, axis) => {
        for (const way of [-1, 1]) {
          const beyond = (u: KernelArray): number => valueAt(u, index, along(axis, way), box);
          const mean = (beyond(phase) + phase[site]) / 2;
          sum += (1 - barrier * (mean * mean - 1) ** 2) * (beyond(potential) - potential[site]);
        }
      });
      return sum * (timeStep / box.spacing ** 2);
    },
);

const scope = { mixtureAt, inflow, siteOf };

const findLoad = portable(scope, ({ mixtureAt }) => (i: number, it: Exchange): void => {
  it.target[i] = it.mixture.concentration[i] - mixtureAt(i, it.mixture).equilibrium;
});

const multiply = portable(
  scope,
  ({ mixtureAt, inflow, siteOf }) =>
    (i: number, j: number, k: number, it: Exchange): void => {
      const site = siteOf([i, j, k], it.box);
      const excess = it.potential[site] / mixtureAt(site, it.mixture).stiffness;
      it.target[site] = excess - inflow([i, j, k], it);
    },
);

const addInflow = portable(
  scope,
  ({ inflow, siteOf }) =>
    (i: number, j: number, k: number, it: Exchange): void => {
      it.target[siteOf([i, j, k], it.box)] += inflow([i, j, k], it);
    },
);

/** The inverse of the operator in the outer fluid. */
const inverse = (eigenvalue: number, it: { stiffness: number; timeStep: number }): number =>
  1 / (1 / it.stiffness + it.timeStep * eigenvalue);

/**
 * ψⁿ⁺¹ − ψⁿ = Δt div(M_ψ(φⁿ) grad ν), with ν = ∂f/∂ψ at φⁿ and ψⁿ⁺¹. That is linear in ν, which
 * CG finds with a cosine transform as its preconditioner. ψ then takes the fluxes of ν, so it is
 * conserved whatever the residual.
 */
export class SoluteStep implements Resource {
  /** ν of the latest step, from which the next one starts. */
  readonly potential: DeviceArray;
  readonly #grid: Grid;
  readonly #owner = new Owner();
  readonly #transport;
  readonly #load: DeviceArray;
  readonly #solver: ConjugateGradient;

  constructor(device: Device, grid: Grid, terms: Terms) {
    const owner = this.#owner;
    const spectral = owner.own(
      new SpectralSolver(device, grid, { boundaries: "neumann", laplacian: "second-order" }),
    );
    this.potential = owner.own(device.allocate("f64", grid.size));
    this.#load = owner.own(device.allocate("f64", grid.size));
    this.#grid = grid;
    this.#transport = { ...terms, box: boxOf(grid, "neumann") };
    const apply = (potential: DeviceArray, target: DeviceArray): void =>
      device.parallelFor(extentsOf(grid), multiply, { ...this.#transport, potential, target });
    const outside = { stiffness: terms.mixture.outside.stiffness, timeStep: terms.timeStep };
    const preconditioner = {
      update: () => {},
      apply: (r: DeviceArray, z: DeviceArray) => spectral.apply(z, r, inverse, outside),
    };
    this.#solver = owner.own(
      new ConjugateGradient(
        { device, precision: "f64", rows: grid.size, columns: grid.size, apply },
        // A residual is one step's error in ψ, and the next step diffuses it away.
        { preconditioner, tolerance: 1e-5, absoluteTolerance: 1e-9 * Math.sqrt(grid.size) },
      ),
    );
  }

  /** Finds ν, and changes nothing else. */
  solve(): Promise<SolveResult> {
    const { potential } = this;
    const args = { ...this.#transport, potential, target: this.#load };
    potential.device.parallelFor(this.#grid.size, findLoad, args);
    return this.#solver.solve(this.#load, potential);
  }

  /** Moves the solute. φ must still be the one that `solve` saw. */
  advance(): void {
    const { potential } = this;
    const args = { ...this.#transport, potential, target: this.#transport.mixture.concentration };
    potential.device.parallelFor(extentsOf(this.#grid), addInflow, args);
  }

  dispose(): void {
    this.#owner.dispose();
  }
}
