import { type KernelArray, portable } from "@tenel/device";
import { along, type Box, beside, siteOf, valueAt } from "../stencil.ts";
import type { Arrays } from "./energy-kernels.ts";

type Faces = readonly KernelArray[];
type Read = (index: readonly number[]) => number;

/** The low face of a site along an axis, among faces of which that axis has one more. */
const faceOf = ([i, j, k]: readonly number[], axis: number, { shape }: Box): number =>
  i + (shape[0] + (axis === 0 ? 1 : 0)) * (j + (shape[1] + (axis === 1 ? 1 : 0)) * k);

/**
 * The value to carry through a face of a site, whose differences are of fourth order. With the
 * plain mean, a profile as thin as a spacing lags the flow by a tenth.
 */
const onFace = portable(
  { along, beside },
  ({ along, beside }) =>
    (read: Read, index: readonly number[], axis: number, way: number, box: Box): number => {
      const next: Read = (at) => beside(read, at, along(axis, way), box);
      const outer =
        beside(next, index, along(axis, way), box) + beside(read, index, along(axis, -way), box);
      return (7 * (read(index) + next(index)) - outer) / 12;
    },
);

/** h ∇·(u f) */
const outflowOf = portable(
  { onFace, faceOf },
  ({ onFace, faceOf }) =>
    (read: Read, velocity: Faces, index: readonly number[], box: Box): number => {
      let sum = 0;
      velocity.forEach((part, axis) => {
        for (const way of [-1, 1]) {
          const beyond = index.map((at, each) => (each === axis && way > 0 ? at + 1 : at));
          sum += way * part[faceOf(beyond, axis, box)] * onFace(read, index, axis, way, box);
        }
      });
      return sum;
    },
);

interface Extrapolation extends Arrays<"phase" | "previous" | "guess" | "crowd" | "change"> {
  readonly velocity: Faces;
  /** ω, of this step to the last. */
  readonly ratio: number;
  /** The time between the middles of those steps, over h. */
  readonly carry: number;
  readonly place: number;
  readonly box: Box;
}

/** The last change, φ − φ₋₁, carried half the way: the first stage of the midpoint rule. */
export const carryHalfway = portable(
  { outflowOf, siteOf },
  ({ outflowOf, siteOf }) =>
    (i: number, j: number, k: number, args: Extrapolation): void => {
      const { phase, previous, change, velocity, carry, box } = args;
      const last: Read = (at) => phase[siteOf(at, box)] - previous[siteOf(at, box)];
      const outflow = outflowOf(last, velocity, [i, j, k], box);
      change[siteOf([i, j, k], box)] = last([i, j, k]) - (carry / 2) * outflow;
    },
);

/**
 * φ* = φ + ω (φ − φ₋₁), with that change first carried along by the flow. The paper leaves it in
 * place; the stabilisers then hold a moving membrane back. It adds 1 − φ*² to `crowd`.
 */
export const extrapolate = portable(
  { outflowOf, siteOf },
  ({ outflowOf, siteOf }) =>
    (i: number, j: number, k: number, args: Extrapolation): void => {
      const { phase, previous, guess, crowd, change, velocity, ratio, carry, place, box } = args;
      const site = siteOf([i, j, k], box);
      const outflow = outflowOf((at) => change[siteOf(at, box)], velocity, [i, j, k], box);
      const value = phase[site] + ratio * (phase[site] - previous[site] - carry * outflow);
      guess[site] = value;
      crowd[site] = (place > 0 ? crowd[site] : 0) + 1 - value * value;
    },
);

interface Force extends Arrays<"guess" | "potential"> {
  readonly force: Faces;
  readonly scale: number;
  readonly place: number;
  readonly box: Box;
}

/** Adds μ ∇φ = ∇(μφ) − φ ∇μ on the faces. So its work on a flow is what the flow takes from E. */
export const addForce = portable(
  { valueAt, along, siteOf, faceOf, onFace },
  ({ valueAt, along, siteOf, faceOf, onFace }) =>
    (i: number, j: number, k: number, args: Force): void => {
      const { guess, potential, force, scale, place, box } = args;
      const index = [i, j, k];
      const site = siteOf(index, box);
      force.forEach((part, axis) => {
        const carried = onFace((at) => guess[siteOf(at, box)], index, axis, -1, box);
        const phase = valueAt(guess, index, along(axis, -1), box);
        const below = valueAt(potential, index, along(axis, -1), box) * (phase - carried);
        const face = faceOf(index, axis, box);
        part[face] =
          (place > 0 ? part[face] : 0) +
          scale * (potential[site] * (guess[site] - carried) - below);
      });
    },
);

interface Residual extends Arrays<"phase" | "previous" | "guess" | "potential" | "change"> {
  readonly velocity: Faces;
  /** Δt ∂φ/∂t = weights[0] (φ₊₁ − φ) − weights[1] (φ − φ₋₁) */
  readonly weights: readonly number[];
  /** Q Δt / h */
  readonly carry: number;
  /** Q Δt γ λ / ε³ */
  readonly relax: number;
  readonly box: Box;
}

/**
 * Δt times what φ* lacks of solving the step. The flux is of φ + 1, so that what a pressure solve
 * leaves of ∇·u does not stir the outer fluid.
 */
export const residual = portable(
  { outflowOf, siteOf },
  ({ outflowOf, siteOf }) =>
    (i: number, j: number, k: number, args: Residual): void => {
      const { phase, previous, guess, potential, change, velocity, weights, box } = args;
      const site = siteOf([i, j, k], box);
      const outflow = outflowOf((at) => guess[siteOf(at, box)] + 1, velocity, [i, j, k], box);
      const rate =
        weights[0] * (guess[site] - phase[site]) - weights[1] * (phase[site] - previous[site]);
      change[site] = -rate - args.carry * outflow - args.relax * potential[site];
    },
);

/**
 * The stabilisers S_a = S_b = 4 and S_c = 1 are (2 − Δ)². The mean is left out, which is the work
 * of the multiplier β.
 */
export const stabilised = (
  eigenvalue: number,
  { weight, relax, squaredWidth }: Readonly<Record<"weight" | "relax" | "squaredWidth", number>>,
): number => (eigenvalue > 0 ? 1 / (weight + relax * (2 + squaredWidth * eigenvalue) ** 2) : 0);

/** Of φ* − φ. What an open side or rounding has added to it is taken out again, to keep ∫φ. */
export const gain = (i: number, { phase, guess }: Arrays<"phase" | "guess">): number =>
  guess[i] - phase[i];

export const accept = (
  i: number,
  {
    phase,
    previous,
    guess,
    change,
    gained,
  }: Arrays<"phase" | "previous" | "guess" | "change" | "gained">,
): void => {
  previous[i] = phase[i];
  phase[i] = guess[i] + change[i] - gained[0] / phase.length;
};
