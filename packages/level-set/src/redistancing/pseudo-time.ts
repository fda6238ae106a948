import { type KernelArray, portable } from "@tenel/device";
import { dot, mirrored, type Sites, siteAt, strideOf } from "../sites.ts";

/** An explicit Euler step of ∂u/∂t = sign(u₀) (1 − |∇u|), whose steady state is the distance. */
export interface PseudoStep {
  readonly sites: Sites;
  readonly method: string;
  readonly start: KernelArray;
  readonly source: KernelArray;
  readonly target: KernelArray;
  /** In cells. */
  readonly step: number;
}

/** The backward and the forward slope on each axis. At a side of the box, the inner one is both. */
const slopesAt = portable({ siteAt, strideOf }, ({ siteAt, strideOf }) => {
  return (index: number[], values: KernelArray, sites: Sites): number[][] => {
    const site = siteAt(index[0], index[1], index[2], sites);
    return sites.shape.map((count, axis) => {
      const stride = strideOf(axis, sites);
      const [isFirst, isLast] = [index[axis] === 0, index[axis] === count - 1];
      const back = isFirst ? 0 : (values[site] - values[site - stride]) / sites.spacing;
      const forth = isLast ? 0 : (values[site + stride] - values[site]) / sites.spacing;
      return [isFirst ? forth : back, isLast ? back : forth];
    });
  };
});

const centralSlope = portable({ dot }, ({ dot }) => (slopes: number[][]): number => {
  const gradient = slopes.map(([back, forth]) => (back + forth) / 2);
  return Math.sqrt(dot(gradient, gradient));
});

/** u₀ / (h |∇u₀|), cut off at ±1. Dividing by the slope makes the sign's width one cell. */
const cellsFromZero = portable(
  { centralSlope, siteAt, slopesAt },
  ({ centralSlope, siteAt, slopesAt }) =>
    ([i, j, k]: number[], { start, sites }: PseudoStep): number => {
      const slope = centralSlope(slopesAt([i, j, k], start, sites)) + 1e-12;
      return Math.max(-1, Math.min(1, start[siteAt(i, j, k, sites)] / (sites.spacing * slope)));
    },
);

/** The smoothed sign, its derivative times h / 2, and |∇u₀|. */
export interface Weights {
  readonly sign: KernelArray;
  readonly delta: KernelArray;
  readonly slope: KernelArray;
}

export const weighSite = portable(
  { cellsFromZero, centralSlope, siteAt, slopesAt },
  ({ cellsFromZero, centralSlope, siteAt, slopesAt }) =>
    (i: number, j: number, k: number, args: PseudoStep & Weights): void => {
      const site = siteAt(i, j, k, args.sites);
      const s = cellsFromZero([i, j, k], args);
      args.sign[site] = s + Math.sin(Math.PI * s) / Math.PI;
      args.delta[site] = Math.abs(s) < 1 ? (1 + Math.cos(Math.PI * s)) / 2 : 0;
      args.slope[site] = centralSlope(slopesAt([i, j, k], args.start, args.sites));
    },
);

/** The schemes of Oberhuber (2009), where the upwind and Godunov right sides have the wrong sign. */
export const advanceSite = portable(
  { centralSlope, siteAt, slopesAt },
  ({ centralSlope, siteAt, slopesAt }) =>
    (i: number, j: number, k: number, args: PseudoStep & Weights): void => {
      const { sites, method, source } = args;
      const site = siteAt(i, j, k, sites);
      const sign = args.sign[site];
      const slopes = slopesAt([i, j, k], source, sites);
      let rate = 0;
      if (method === "regularized") {
        // |sign| h / 2 is the least viscosity that makes central differences monotone.
        const bend = slopes.reduce((sum, [back, forth]) => sum + forth - back, 0);
        rate = sign * (1 - centralSlope(slopes)) + (Math.abs(sign) * bend) / 2;
      } else {
        const outward = sign < 0 ? -1 : 1;
        const squares = slopes.reduce((sum, [back, forth]) => {
          const [a, b] = [Math.max(outward * back, 0), Math.max(-outward * forth, 0)];
          return sum + (method === "upwind" ? a * a + b * b : Math.max(a, b) ** 2);
        }, 0);
        rate = sign * (1 - Math.sqrt(squares));
      }
      args.target[site] = source[site] + args.step * sites.spacing * rate;
    },
);

/**
 * Adds λ δ(u₀) |∇u₀|, with the λ that restores the volume within each cell, in the manner of
 * Sussman and Fatemi (1999). A cell's integral weighs its own site by 16 and each neighbour by 1.
 */
export const restoreVolume = portable(
  { mirrored, siteAt },
  ({ mirrored, siteAt }) =>
    (i: number, j: number, k: number, args: PseudoStep & Weights): void => {
      const { sites, start, source, delta, slope } = args;
      const site = siteAt(i, j, k, sites);
      let value = source[site];
      if (delta[site] > 0) {
        let [moved, response] = [0, 1e-30];
        for (let around = 0; around < 3 ** sites.shape.length; around++) {
          const [x, y, z = 0] = sites.shape.map((count, axis) =>
            mirrored([i, j, k][axis] + (Math.floor(around / 3 ** axis) % 3) - 1, count),
          );
          const other = siteAt(x, y, z, sites);
          const weight = (2 * around + 1 === 3 ** sites.shape.length ? 16 : 1) * delta[other];
          moved += weight * (source[other] - start[other]);
          response += weight * delta[other] * slope[other];
        }
        value -= (moved / response) * delta[site] * slope[site];
      }
      args.target[site] = value;
    },
);
