/**
 * The cumulant operator with the rates and fourth-order equilibria of Geier, Pasquali and Schönherr
 * (2017), which make diffusion accurate to fourth order. We give them for a bulk rate of 1.
 */
import { portable } from "@tenel/device";
import type { Collision } from "./collision.ts";
import { inCumulants } from "./cumulant.ts";

/** The size of a third-order cumulant beyond which its rate goes over to 1, for stability. */
const limiter = 0.01;

/** The places of the first orders along x, y and z, in each cyclic order of the axes. */
const rotations = [
  [1, 3, 9],
  [3, 9, 1],
  [9, 1, 3],
];

const relaxHigher = portable({ limiter, rotations }, ({ limiter, rotations }) => {
  const relax = (value: number, rate: number): number =>
    (value * (1 - rate) * limiter) / (limiter + Math.abs(value));
  return (c: number[], w: number, strain: number[]): void => {
    const sumRate = (8 * (w - 2) * (1 + 2 * w)) / (7 * w * w - 14 * w - 8);
    const differenceRate = (8 * (w - 2) * (4 * w - 7)) / (9 * w * w - 50 * w + 56);
    const skewRate =
      (24 * (w - 2) * (3 * w * w - 7 * w - 2)) / (((29 * w - 130) * w + 152) * w + 48);
    // The paper's A and B have a pole at a rate of 1, so they are left out on its viscous side.
    const scale = w > 1.6 ? (1 / w - 0.5) / ((w - 1) * (2 - 5 * w)) : 0;
    const [a, b] = [scale * (3 * w * w - 2 * w - 4), (scale * (14 * w * w - 28 * w - 4)) / 3];
    rotations.forEach(([x, y, z], axis) => {
      const [one, other] = [c[x + 2 * y], c[x + 2 * z]];
      const [sum, difference] = [relax(one + other, sumRate), relax(one - other, differenceRate)];
      c[x + 2 * y] = 0.5 * (sum + difference);
      c[x + 2 * z] = 0.5 * (sum - difference);
      c[2 * y + 2 * z] = (-2 / 3) * a * (strain[(axis + 1) % 3] + strain[(axis + 2) % 3]);
      c[2 * x + y + z] = b * w * c[y + z];
    });
    c[13] = relax(c[13], skewRate);
  };
});

const operator = inCumulants(relaxHigher, 1, 4);

export const parametrizedCumulant: Collision = (set) => {
  if (set.name === "D3Q27") return operator(set);
  throw new RangeError(`the parametrized cumulant needs D3Q27; on ${set.name}, use "cumulant"`);
};
