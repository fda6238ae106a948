import { Reduction } from "@tenel/containers";
import { type DeviceArray, type KernelArray, portable } from "@tenel/device";
import { type FillGhosts, ghostsOf } from "./ghosts.ts";
import { atPlaces, type Coefficient, type Layout } from "./layout.ts";
import type { IncompressibleFlowOptions } from "./options.ts";
import type { StaggeredGrid } from "./staggered-grid.ts";

export interface Viscosity extends Coefficient {
  /** If it varies: on the edges along z in 2D, and along x, y and z in 3D. */
  edges: KernelArray | undefined;
}

/** Where the edges between the faces normal to two axes start. */
export const edgesBetween = (a: number, b: number, { shape, pitch }: Layout): number =>
  shape.length === 2 ? 0 : (3 - a - b) * pitch;

/** From sites to a padded array. */
export const pad = atPlaces(
  (place, args: { layout: Layout; target: KernelArray; source: KernelArray }) => {
    args.target[place.at] = args.source[place.plain(args.layout.shape)];
  },
);

/** The harmonic mean of four cells keeps the shear stress continuous across layers. */
const sampleEdges = atPlaces<{ layout: Layout; cells: KernelArray; edges: KernelArray }>(
  portable(
    { edgesBetween },
    ({ edgesBetween }) =>
      ({ axes, at, steps }, { layout, cells, edges }) => {
        for (const a of axes) {
          for (let b = 0; b < a; b++) {
            const around = [0, steps[a], steps[b], steps[a] + steps[b]];
            const sum = around.reduce((sum, step) => sum + 1 / cells[at - step], 0);
            edges[at + edgesBetween(a, b, layout)] = 4 / sum;
          }
        }
      },
  ),
);

const extremesAt = (site: number, args: { density: Coefficient; viscosity: Coefficient }) => {
  const [rho, mu] = [args.density, args.viscosity].map(({ cells, constant }) =>
    cells ? cells[site] : constant,
  );
  return [rho, mu, mu / rho, mu / rho];
};

/** A `Coefficient` on the host. */
interface Values {
  readonly cells: DeviceArray | undefined;
  readonly constant: number;
}

const valuesOf = (given: number | DeviceArray): Values =>
  typeof given === "number" ? { cells: undefined, constant: given } : { cells: given, constant: 0 };

/** The density and the viscosity as kernels see them. */
export class Fluid {
  readonly density: Values;
  readonly viscosity: Values & { readonly edges: DeviceArray | undefined };
  readonly varies: boolean;
  /** As of the last `update`. */
  leastDensity = 0;
  leastViscosity = 0;
  leastKinematicViscosity = 0;
  greatestKinematicViscosity = 0;
  readonly #space: StaggeredGrid;
  readonly #given: readonly Values[];
  readonly #fillGhosts: FillGhosts;
  readonly #extremes: Reduction<readonly ["min", "min", "min", "max"]>;

  constructor(space: StaggeredGrid, options: IncompressibleFlowOptions) {
    this.#space = space;
    this.#given = [options.density, options.dynamicViscosity].map(valuesOf);
    const [density, viscosity] = this.#given.map(({ cells, constant }) => ({
      cells: cells && space.scalar(),
      constant,
    }));
    const edges = viscosity.cells && (space.grid.dimension === 2 ? space.scalar() : space.vector());
    this.density = density;
    this.viscosity = { ...viscosity, edges };
    this.varies = this.#given.some(({ cells }) => cells);
    this.#fillGhosts = ghostsOf(space, "coefficient");
    this.#extremes = space.own(
      new Reduction(space.device, space.precision, ["min", "min", "min", "max"]),
    );
  }

  /** Without ghosts. */
  get viscosityAtSites(): Values {
    return this.#given[1];
  }

  /** Reads the caller's arrays. */
  async update(): Promise<void> {
    const { device, layout, grid } = this.#space;
    const [density, viscosity] = this.#given;
    const ratio = viscosity.constant / density.constant;
    const [rho, mu, ...nu] = this.varies
      ? await this.#extremes.read(grid.size, extremesAt, { density, viscosity })
      : [density.constant, viscosity.constant, ratio, ratio];
    for (const [name, least] of Object.entries({ density: rho, dynamicViscosity: mu })) {
      if (least > 0) continue;
      throw new RangeError(`${name} must be positive at every site, but one has ${least}`);
    }
    [this.leastDensity, this.leastViscosity] = [rho, mu];
    [this.leastKinematicViscosity, this.greatestKinematicViscosity] = nu;
    for (const [at, { cells: target }] of [this.density, this.viscosity].entries()) {
      const source = this.#given[at].cells;
      if (!source || !target) continue;
      device.parallelFor(this.#space.cells, pad, { layout, target, source });
      this.#fillGhosts(target);
    }
    const { cells, edges } = this.viscosity;
    if (cells && edges)
      device.parallelFor(this.#space.faces, sampleEdges, { layout, cells, edges });
  }
}
