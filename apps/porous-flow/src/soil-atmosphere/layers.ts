import type { AirFlow, MixtureBalances, SoilAtmosphere } from "@tenel/gas-flow";
import type { Grid } from "@tenel/ndarray";
import type { Mesh } from "@tenel/unstructured-mesh";

export type Layer = "air" | "soil";
export type LayeredFlow = AirFlow | SoilAtmosphere;

/** The air has its values at the grid's sites, and the soil at the mesh's points. */
export interface Layers {
  readonly grid: Grid;
  readonly mesh?: Mesh;
  /** For each triangle, its index in the case's materials. */
  readonly cellMaterials?: Int32Array;
}

/** The components of each field, by its name, in each layer that there is. */
export type LayerFields = Readonly<Record<string, Readonly<Record<string, Float64Array[]>>>>;

/** The values of a layer, and their weights, that make up the value at a point. */
export interface Stencil {
  readonly layer: Layer;
  /** The triangle, in the soil. */
  readonly cell?: number;
  readonly indices: readonly number[];
  readonly weights: readonly number[];
}

export async function readFields(model: LayeredFlow): Promise<LayerFields> {
  const fields: Record<string, Record<string, Float64Array[]>> = {};
  for (const key of model.fieldNames) {
    const [name, layer = "air"] = key.split(".").reverse();
    const components = await Promise.all(model.field(key).components.map((part) => part.read()));
    fields[layer] = { ...fields[layer], [name]: components.map((part) => Float64Array.from(part)) };
  }
  return fields;
}

/** The balances of each layer. */
export async function layerBalances(model: LayeredFlow): Promise<Record<string, MixtureBalances>> {
  const balances = await model.massBalance();
  return "soil" in balances ? { air: balances.air, soil: balances.soil } : { air: balances };
}

/** Linear interpolation, or nothing outside both layers. The surface belongs to the soil. */
export function stencilAt({ grid, mesh }: Layers, point: readonly number[]): Stencil | undefined {
  const cell = mesh && point[1] <= grid.min[1] ? mesh.locate(point) : -1;
  if (mesh && cell >= 0) return inTriangle(mesh, cell, point);
  const slack = 1e-9 * grid.spacing;
  const isOutside = point.some((at, a) => at < grid.min[a] - slack || at > grid.max[a] + slack);
  return isOutside ? undefined : amongSites(grid, point);
}

export function interpolate({ indices, weights }: Stencil, values: ArrayLike<number>): number {
  return indices.reduce((sum, index, k) => sum + weights[k] * values[index], 0);
}

export function cornersOf({ connectivity, offsets }: Mesh, cell: number): number[] {
  return Array.from(connectivity.subarray(offsets[cell], offsets[cell + 1]));
}

function inTriangle(mesh: Mesh, cell: number, [x, y]: readonly number[]): Stencil {
  const indices = cornersOf(mesh, cell);
  const arms = indices.map((index) => [mesh.points[3 * index] - x, mesh.points[3 * index + 1] - y]);
  const areas = arms.map((_, k) => {
    const [a, b] = [arms[(k + 1) % 3], arms[(k + 2) % 3]];
    return a[0] * b[1] - a[1] * b[0];
  });
  const whole = areas[0] + areas[1] + areas[2];
  return { layer: "soil", cell, indices, weights: areas.map((area) => area / whole) };
}

/** Within half a cell of a side, the value is that of the last sites. */
function amongSites({ min, spacing, shape }: Grid, point: readonly number[]): Stencil {
  const [across, up] = point.map((at, axis) => {
    const place = Math.max(0, Math.min(shape[axis] - 1, (at - min[axis]) / spacing - 0.5));
    const share = place - Math.floor(place);
    return [
      [Math.floor(place), 1 - share],
      [Math.ceil(place), share],
    ];
  });
  return {
    layer: "air",
    indices: up.flatMap(([j]) => across.map(([i]) => i + shape[0] * j)),
    weights: up.flatMap(([, v]) => across.map(([, u]) => u * v)),
  };
}
