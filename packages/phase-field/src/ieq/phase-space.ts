import { type Device, type DeviceArray, Owner, type Precision, type Resource } from "@tenel/device";
import { SpectralSolver } from "@tenel/grid-solvers";
import type { Grid } from "@tenel/ndarray";
import type { Field } from "@tenel/time-stepping";
import type { Material } from "./bending-terms.ts";

export interface MembraneOptions {
  /** ε of the profile tanh(d / √2ε), in m. */
  readonly interfaceWidth: number;
  /** The sum of the principal curvatures that the membrane prefers, in 1/m. 0 by default. */
  readonly spontaneousCurvature?: number;
  /** Periodic by default. `neumann` sides are mirrors. */
  readonly boundaries?: "periodic" | "neumann";
  /** The device's by default. */
  readonly precision?: Precision;
}

interface Ratio {
  readonly above: readonly number[];
  readonly below: readonly number[];
}

/** One symbol serves both operators, so the transform is compiled once. */
const ratio = (eigenvalue: number, { above, below }: Ratio): number =>
  (above[0] + above[1] * eigenvalue) / (below[0] + below[1] * eigenvalue);

/** The fields of one model on its grid, with their Fourier derivatives. */
export class PhaseSpace implements Resource {
  readonly device: Device;
  readonly grid: Grid;
  readonly precision: Precision;
  readonly material: Material;
  readonly cellVolume: number;
  readonly #owner = new Owner();
  readonly #spectral: SpectralSolver;

  constructor(device: Device, grid: Grid, options: MembraneOptions) {
    const { spontaneousCurvature = 0, boundaries = "periodic" } = options;
    if (!Number.isFinite(spontaneousCurvature)) {
      throw new RangeError(`spontaneousCurvature must be a number, not ${spontaneousCurvature}`);
    }
    const { precision = device.precision } = options;
    this.device = device;
    this.grid = grid;
    this.precision = precision;
    this.material = { width: options.interfaceWidth, spontaneous: spontaneousCurvature };
    this.cellVolume = grid.spacing ** grid.dimension;
    this.#spectral = this.own(
      new SpectralSolver(device, grid, { boundaries, laplacian: "exact", precision }),
    );
  }

  own<T extends Resource>(resource: T): T {
    return this.#owner.own(resource);
  }

  /** Zeros, by default one for each site. */
  allocate(length = this.grid.size): DeviceArray {
    return this.own(this.device.allocate(this.precision, length));
  }

  laplacian(target: DeviceArray, source: DeviceArray): void {
    this.#spectral.apply(target, source, ratio, { above: [0, -1], below: [1, 0] });
  }

  /** target = (shift − Δ)⁻¹ source */
  smooth(target: DeviceArray, source: DeviceArray, shift: number): void {
    this.#spectral.apply(target, source, ratio, { above: [1, 0], below: [shift, 1] });
  }

  field(name: string, phase: DeviceArray): Field {
    return phaseField(name, phase, this.grid);
  }

  dispose(): void {
    this.#owner.dispose();
  }
}

/** φ, as a model with no other field hands it out. */
export function phaseField(name: string, phase: DeviceArray, grid: Grid): Field {
  if (name !== "phase") throw new RangeError(`this model has no field "${name}", only "phase"`);
  return { components: [phase], unit: "", limit: 10, position: (site) => grid.position(site) };
}

/** The values of the option `name` at the sites. */
export function sampleSites(
  grid: Grid,
  name: string,
  given: ((x: number, y: number, z: number) => number) | ArrayLike<number>,
): Float64Array {
  if (typeof given?.length !== "number") {
    throw new RangeError(`give ${name}, a function of x, y and z or a value for each site`);
  }
  if (typeof given !== "function" && given.length !== grid.size) {
    throw new RangeError(
      `${name} needs one value for each of the ${grid.size} sites, not ${given.length} values`,
    );
  }
  return new Float64Array(grid.size).map((_, site) => {
    const [x, y = 0, z = 0] = grid.position(site);
    const value = typeof given === "function" ? given(x, y, z) : given[site];
    if (Number.isFinite(value)) return value;
    throw new RangeError(`${name} is ${value} at (${grid.position(site).join(", ")})`);
  });
}
