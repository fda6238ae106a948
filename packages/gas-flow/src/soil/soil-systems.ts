import { type Device, type DeviceArray, Owner, type Resource } from "@tenel/device";
import {
  AlgebraicMultigrid,
  BiCGStab,
  ConjugateGradient,
  EllpackMatrix,
  JacobiPreconditioner,
  type SolveResult,
} from "@tenel/sparse-solvers";
import { rimBlocks } from "./soil-rim.ts";
import type { SoilSetup } from "./soil-setup.ts";

/** One matrix for the soil's three systems, and their solvers. */
export class SoilSystems implements Resource {
  readonly matrix: EllpackMatrix;
  readonly rightSide: DeviceArray;
  readonly change: DeviceArray;
  /** The pressure's matrix at time 0. Its multigrid serves every step, and a resumed run alike. */
  readonly #reference: EllpackMatrix;
  readonly #jacobi: JacobiPreconditioner;
  readonly #transport: BiCGStab;
  readonly #owner = new Owner();
  #pressure: ConjugateGradient | undefined;

  constructor(device: Device, setup: SoilSetup) {
    const { width, neighbors } = setup.network;
    const [owner, rows] = [this.#owner, setup.mesh.pointCount];
    const column = (row: number, slot: number): number => neighbors[slot * rows + row];
    const pattern = { rows, width, column, precision: "f64" } as const;
    this.matrix = owner.own(new EllpackMatrix(device, pattern));
    this.#reference = owner.own(
      new EllpackMatrix(device, { ...pattern, value: pressureEntries(setup) }),
    );
    this.rightSide = owner.own(device.allocate("f64", rows));
    this.change = owner.own(device.allocate("f64", rows));
    this.#jacobi = owner.own(new JacobiPreconditioner(this.matrix));
    this.#transport = owner.own(
      new BiCGStab(this.matrix, { preconditioner: this.#jacobi, tolerance: 1e-11 }),
    );
  }

  /** The first call builds the multigrid, which a constructor cannot wait for. */
  async solvePressure(): Promise<SolveResult> {
    if (!this.#pressure) {
      const preconditioner = this.#owner.own(await AlgebraicMultigrid.create(this.#reference));
      const options = { preconditioner, tolerance: 1e-9 };
      this.#pressure = this.#owner.own(new ConjugateGradient(this.matrix, options));
    }
    return this.#pressure.solve(this.rightSide, this.change);
  }

  solveTransport(): Promise<SolveResult> {
    this.#jacobi.update();
    return this.#transport.solve(this.rightSide, this.change);
  }

  dispose(): void {
    this.#owner.dispose();
  }
}

function pressureEntries(setup: SoilSetup): (row: number, slot: number) => number {
  const { width, neighbors, links, poreVolume } = setup.network;
  const { pressure, density } = setup.gas;
  const rows = pressure.length;
  const held = setup.rim.table.values.subarray((rimBlocks.pressure + rimBlocks.held) * rows);
  const conductance = (row: number, slot: number): number => {
    const j = neighbors[slot * rows + row];
    return j < 0 ? 0 : 0.5 * (density[row] + density[j]) * links.hydraulic[slot * rows + row];
  };
  return (row, slot) => {
    if (slot > 0)
      return held[row] || held[neighbors[slot * rows + row]] ? 0 : -conductance(row, slot);
    let sum = (poreVolume[row] * density[row]) / (pressure[row] * setup.timeStep);
    for (let other = 1; other < width; other++) sum += conductance(row, other);
    return sum;
  };
}
