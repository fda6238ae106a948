import { requirePositive } from "@tenel/device";
import type { Mesh } from "@tenel/unstructured-mesh";
import { sumOf } from "../mixture/balance.ts";
import { type InitialValue, initialValues, type Physics } from "../mixture/conditions.ts";
import type { GasArrays } from "../mixture/gas-fields.ts";
import { blend } from "../mixture/gas-mixture.ts";
import { type Grains, grainsOf } from "./soil-materials.ts";
import { type Network, networkOf } from "./soil-network.ts";
import type { SoilOptions } from "./soil-options.ts";
import { type Rim, rimOf } from "./soil-rim.ts";
import { pointOf, voronoiLinks } from "./voronoi.ts";

/** The soil at time 0, on the host. */
export interface SoilSetup extends Physics {
  readonly mesh: Mesh;
  readonly grains: readonly Grains[];
  readonly network: Network;
  readonly rim: Rim;
  /** The faces under the air. */
  readonly surface: readonly number[];
  readonly gas: Omit<GasArrays<Float64Array>, "velocity">;
  readonly timeStep: number;
  readonly bytes: number;
}

/** `findSurface` is called once the mesh is known to be sound. */
export function soilSetup(
  mesh: Mesh,
  physics: Physics,
  options: SoilOptions & { readonly timeStep: number },
  findSurface: () => readonly number[] = () => [],
): SoilSetup {
  const { timeStep, materials, boundaries = {} } = options;
  requirePositive({ timeStep });
  const links = voronoiLinks(mesh);
  const grains = grainsOf(mesh, materials);
  const network = networkOf(mesh, links, grains, physics);
  const initial = initialValues("soil", options.initial);
  const atPoints = (value: (position: number[], point: number) => number): Float64Array =>
    Float64Array.from({ length: mesh.pointCount }, (_, point) =>
      value(pointOf(mesh, point), point),
    );
  const temperature = atPoints((at) => initial("temperature", at));
  const vaporFraction = atPoints((at) => initial("vaporFraction", at));
  const ground = mesh.bounds.max[1];
  const weights = atPoints((at) => weightAt(at, ground, physics, initial));
  const pressure = atPoints((at, point) => initial("pressure", at) * weights[point]);
  const density = pressure.map(
    (value, point) =>
      value / (blend(physics.mixture.gasConstants, vaporFraction[point]) * temperature[point]),
  );
  const surface = findSurface();
  const rim = rimOf(mesh, boundaries, surface, (point) => weights[point]);
  const gas = { pressure, temperature, vaporFraction, density };
  // Links and two matrices; fields, boundary values and solvers; and about 85 for multigrid.
  const bytes = 8 * (mesh.pointCount + 32) * (11 * network.width + 38 + 85);
  return { ...physics, mesh, grains, network, rim, surface, gas, timeStep, bytes };
}

const levels = 32;

/** The barometric formula, exp ∫ g M / (R T) dy, from the ground straight down to a point. */
function weightAt(
  [x, y]: readonly number[],
  ground: number,
  { mixture, gravity }: Physics,
  initial: InitialValue,
): number {
  if (gravity[1] === 0) return 1;
  const step = (y - ground) / levels;
  const sum = sumOf(levels, (level) => {
    const at = [x, ground + (level + 0.5) * step];
    return (
      1 / (blend(mixture.gasConstants, initial("vaporFraction", at)) * initial("temperature", at))
    );
  });
  return Math.exp(gravity[1] * step * sum);
}
