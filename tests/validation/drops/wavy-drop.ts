import type { Device } from "@tenel/device";
import { slip } from "@tenel/navier-stokes";
import { Grid } from "@tenel/ndarray";
import { simulate } from "@tenel/time-stepping";
import { DropFlow } from "@tenel/vesicle";

/** The sides of a quadrant or an octant. */
export function mirrors(dimension: number) {
  return Object.fromEntries(["xMin", "yMin", "zMin"].slice(0, dimension).map((n) => [n, slip()]));
}

/** From the origin along an axis to the interface, for a drop that is symmetric about that axis. */
export async function extentOf({ grid, levelSet }: DropFlow, axis: number): Promise<number> {
  const distance = await levelSet.distance.read();
  const stride = grid.shape.slice(0, axis).reduce((product, sites) => product * sites, 1);
  for (let at = 0; at + 1 < grid.shape[axis]; at++) {
    const [here, next] = [distance[at * stride], distance[(at + 1) * stride]];
    if (here < 0 && next >= 0) return (at + 0.5 + here / (here - next)) * grid.spacing;
  }
  return Number.NaN;
}

/** A quadrant of the drop r = 1 + 0.02 cos 2θ, with so many cells per radius. */
export function wavyDrop(device: Device, cells: number, side: number, options) {
  const grid = new Grid({ min: [0, 0], max: [side, side], spacing: 1 / cells });
  const level = (x, y) => Math.hypot(x, y) - 1 - 0.02 * Math.cos(2 * Math.atan2(y, x));
  const drop = new DropFlow(device, grid, { level, boundaries: mirrors(2), ...options });
  const amplitude = async () => ((await extentOf(drop, 0)) - (await extentOf(drop, 1))) / 2;
  return { drop, amplitude };
}

/** The rate at which that wave decays in Stokes flow with unit viscosities, far from walls. */
export async function relaxationRate(device: Device, cells: number, forces, end: number) {
  const fluid = { density: 1e-3, dynamicViscosity: 1 };
  const options = { inside: fluid, outside: fluid, maxTimeStep: end / 40, ...forces };
  const { drop, amplitude } = wavyDrop(device, cells, 10, options);
  await simulate(drop, { end: end / 2 });
  const [start, before] = [drop.time, await amplitude()];
  await simulate(drop, { end });
  const rate = Math.log(before / (await amplitude())) / (drop.time - start);
  drop.dispose();
  return rate;
}
