import type { Mesh } from "@tenel/unstructured-mesh";
import type { Physics } from "../mixture/conditions.ts";
import type { Grains } from "./soil-materials.ts";
import type { Link } from "./voronoi.ts";

/** What the soil's equations need of each link, at `slot * stride + point` as in its matrix. */
export interface Links<Values> {
  /** Volume flux over a difference of pressure: k/μ · width / length. */
  readonly hydraulic: Values;
  /** Likewise for φ D, for the dispersivity and for the bulk's thermal conductivity. */
  readonly diffusive: Values;
  readonly dispersive: Values;
  readonly thermal: Values;
  /** g · (x_neighbour - x). */
  readonly fall: Values;
  /** Weights of the volume fluxes in the Darcy velocity at the point. */
  readonly alongX: Values;
  readonly alongY: Values;
}

/** The Voronoi volumes and their links, on the host. Slot 0 is the point's own. */
export interface Network {
  readonly width: number;
  /** -1 in unused slots. Here and in `links`, the stride is the number of points. */
  readonly neighbors: Int32Array;
  readonly links: Links<Float64Array>;
  readonly poreVolume: Float64Array;
  /** Of the grains in each volume, in J/(K m). */
  readonly heatCapacity: Float64Array;
}

/** A point in no triangle, such as the centre of an arc, keeps its state in a pore of its own. */
const strayVolume = 1e-30;

export function networkOf(
  { pointCount }: Mesh,
  all: readonly Link[],
  grains: readonly Grains[],
  { mixture, gravity }: Physics,
): Network {
  const around = Array.from({ length: pointCount }, (): Link[] => []);
  for (const link of all) for (const point of link.ends) around[point].push(link);
  const width = 1 + around.reduce((most, { length }) => Math.max(most, length), 0);
  const table = (): Float64Array => new Float64Array(width * pointCount);
  const links = {
    ...{ hydraulic: table(), diffusive: table(), dispersive: table(), thermal: table() },
    ...{ fall: table(), alongX: table(), alongY: table() },
  };
  const neighbors = new Int32Array(width * pointCount).fill(-1);
  const [poreVolume, heatCapacity] = [new Float64Array(pointCount), new Float64Array(pointCount)];
  for (const [point, own] of around.entries()) {
    neighbors[point] = point;
    if (own.length === 0) poreVolume[point] = strayVolume;
    const weightsOf = velocityWeights(own);
    for (const [k, { ends, span, length, width, cells, shares }] of own.entries()) {
      const at = (k + 1) * pointCount + point;
      const sign = ends[0] === point ? 1 : -1;
      const mean = (of: (grains: Grains) => number): number =>
        cells.reduce((sum, cell, side) => sum + shares[side] * of(grains[cell]), 0);
      const [ratio, volume, porosity] = [
        width / length,
        (width * length) / 4,
        mean((g) => g.porosity),
      ];
      const solid = mean((g) => (1 - g.porosity) * g.thermalConductivity);
      neighbors[at] = ends[0] + ends[1] - point;
      links.hydraulic[at] = (ratio * mean((g) => g.permeability)) / mixture.viscosity;
      links.diffusive[at] = ratio * porosity * mixture.diffusivity;
      links.dispersive[at] = ratio * mean((g) => g.dispersivity);
      links.thermal[at] = ratio * (solid + porosity * mixture.conductivity);
      links.fall[at] = sign * (gravity[0] * span[0] + gravity[1] * span[1]);
      [links.alongX[at], links.alongY[at]] = weightsOf(sign * span[0], sign * span[1]);
      poreVolume[point] += volume * porosity;
      heatCapacity[point] += volume * mean((g) => (1 - g.porosity) * g.density * g.specificHeat);
    }
  }
  return { width, neighbors, links, poreVolume, heatCapacity };
}

/** Least squares for v from its fluxes q: Σ (width / length) d dᵀ v = Σ q d, for the spans d. */
function velocityWeights(links: readonly Link[]): (x: number, y: number) => number[] {
  const moment = (a: number, b: number): number =>
    links.reduce((sum, { span, length, width }) => sum + (width / length) * span[a] * span[b], 0);
  // The tip of a wedge may have one link only.
  const floor = 1e-12 * (moment(0, 0) + moment(1, 1));
  const [xx, xy, yy] = [moment(0, 0) + floor, moment(0, 1), moment(1, 1) + floor];
  const determinant = xx * yy - xy * xy;
  return (x, y) => [(yy * x - xy * y) / determinant, (xx * y - xy * x) / determinant];
}
