import type { KernelArray } from "@tenel/device";
import { portable } from "@tenel/device";
import type { DropFluid } from "./options.ts";

/** The place of a site's low face among those normal to an axis, and the stride along that axis. */
const lowFace = (index: number[], axis: number, shape: readonly number[]): number[] => {
  const [nx, ny] = [0, 1].map((other) => shape[other] + (other === axis ? 1 : 0));
  return [index[0] + nx * (index[1] + ny * index[2]), [1, nx, nx * ny][axis]];
};

interface Centring {
  readonly shape: readonly number[];
  readonly periodic: readonly boolean[];
  readonly faces: readonly KernelArray[];
  readonly centres: readonly KernelArray[];
}

/**
 * The velocity at the sites. With the weights (−1, 13, 13, −1) / 24, a field without divergence on
 * the staggered grid has none to fourth order, where a plain mean would leak volume at second order.
 */
export const centreVelocity = portable({ lowFace }, ({ lowFace }) => {
  return (i: number, j: number, k: number, args: Centring): void => {
    const { shape, periodic, faces, centres } = args;
    const index = [i, j, k];
    faces.forEach((u, axis) => {
      const [face, stride] = lowFace(index, axis, shape);
      const [low, high] = [u[face], u[face + stride]];
      let [before, after] = [2 * low - high, 2 * high - low];
      const around = shape[axis] * stride;
      if (index[axis] > 0) before = u[face - stride];
      else if (periodic[axis]) before = u[face - stride + around];
      if (index[axis] < shape[axis] - 1) after = u[face + 2 * stride];
      else if (periodic[axis]) after = u[face + 2 * stride - around];
      centres[axis][i + shape[0] * (j + shape[1] * k)] = (13 * (low + high) - before - after) / 24;
    });
  };
});

interface Loading {
  readonly shape: readonly number[];
  readonly periodic: readonly boolean[];
  readonly spacing: number;
  readonly inside: DropFluid;
  readonly outside: DropFluid;
  readonly fraction: KernelArray;
  readonly jump: KernelArray;
  readonly density: KernelArray;
  readonly dynamicViscosity: KernelArray;
  readonly force: readonly KernelArray[];
}

/** Mixes the fluids at a site, and puts q ∇H on its low faces, as the flow puts ∇p there. */
export const loadFlow = portable({ lowFace }, ({ lowFace }) => {
  return (i: number, j: number, k: number, args: Loading): void => {
    const { shape, inside, outside, fraction, jump } = args;
    const index = [i, j, k];
    const site = i + shape[0] * (j + shape[1] * k);
    const here = fraction[site];
    args.density[site] = here * inside.density + (1 - here) * outside.density;
    args.dynamicViscosity[site] =
      here * inside.dynamicViscosity + (1 - here) * outside.dynamicViscosity;
    args.force.forEach((force, axis) => {
      if (index[axis] === 0 && !args.periodic[axis]) return;
      const back = args.periodic[axis] && index[axis] === 0 ? 1 - shape[axis] : 1;
      const other = site - back * [1, shape[0], shape[0] * shape[1]][axis];
      const slope = (here - fraction[other]) / args.spacing;
      force[lowFace(index, axis, shape)[0]] = (slope * (jump[site] + jump[other])) / 2;
    });
  };
});
