/**
 * A layer before an outflow, in which the density and the velocity are drawn towards their own
 * running means in time: f += σ(x) (f_eq(ρ̄, ū) - f_eq(ρ, u)). That damps sound from any direction,
 * and eddies, and leaves a steady flow as it is. σ grows as the square of the depth.
 */
import { Share } from "@tenel/containers";
import { int, type KernelArray, portable } from "@tenel/device";
import { withShare } from "@tenel/time-stepping";
import { equilibriumOf, momentumOf } from "../collision/equilibrium.ts";
import { flagBits } from "../flags.ts";
import type { Lattice } from "../lattice.ts";
import { load, store } from "../slot-access.ts";
import { type Access, forKernel, stridesOf } from "../streaming.ts";
import { constantSet, speedOfSound, type VelocitySet } from "../velocity-set.ts";
import type { Treatment } from "./treatment.ts";

/** Sound falls by this power of e on its way to the side, and as much on its way back. */
const attenuation = 2.5;
/** The means follow at this share of the greatest σ. */
const following = 1 / 16;

interface Absorbing {
  readonly set: () => VelocitySet;
  readonly populations: KernelArray;
  readonly flags: KernelArray;
  readonly arriving: Access;
  readonly first: number;
  readonly strides: readonly number[];
  readonly extents: readonly number[];
  /** σ at each index along the axis of the side. */
  readonly strengths: KernelArray;
  readonly along: () => number;
  readonly rate: number;
  readonly means: readonly KernelArray[];
}

const absorb = portable(
  { flagBits, load, store, momentumOf, equilibriumOf },
  ({ flagBits, load, store, momentumOf, equilibriumOf }) =>
    (column: number, row: number, plane: number, it: Absorbing): void => {
      const i = it.first + column + row * it.strides[1] + plane * (it.strides[2] ?? 0);
      const flags = it.flags[i];
      if (flags & flagBits.idle) return;
      const f = load(it.populations, i, flags, it.arriving);
      const { excess, momentum } = momentumOf(it.set(), f);
      const velocity = momentum.map((part) => part / (1 + excess));
      const at = column + it.extents[0] * (row + it.extents[1] * plane);
      const mean = [excess, ...velocity].map((value, k) => {
        it.means[k][at] += it.rate * (value - it.means[k][at]);
        return it.means[k][at];
      });
      const now = equilibriumOf(it.set(), { excess, velocity });
      const wanted = equilibriumOf(it.set(), { excess: mean[0], velocity: mean.slice(1) });
      const strength = it.strengths[[column, row, plane][it.along()]];
      const drawn = f.map((value, q) => value + strength * (wanted[q] - now[q]));
      store(it.populations, i, flags, it.arriving, drawn);
    },
);

/** It changes all that arrives in the layer, so it comes after the treatments of links. */
export function absorbingLayer(lattice: Lattice, side: number, length: number): Treatment {
  const { device, grid, part, populations, flags, streaming } = lattice;
  const [axis, isHigh] = [side >> 1, side % 2 === 1];
  const sites = Math.round(length / grid.spacing);
  const start = isHigh ? grid.shape[axis] - sites : 0;
  const places = part.indices[axis].map((index) => index - start);
  const within = places.filter((place) => place >= 0 && place < sites);
  const corner = grid.shape.map(() => 0);
  const whole = { begin: corner.with(axis, start), shape: grid.shape.with(axis, sites) };
  const local = {
    begin: corner.with(axis, Math.max(0, places.indexOf(within[0]))),
    shape: part.shape.with(axis, within.length),
  };
  const [columns, rows, planes = 1] = local.shape;
  const strides = stridesOf(part);
  const strength = Math.min(0.5, (3 * attenuation * speedOfSound) / sites);
  const depths = within.map((place) => (isHigh ? place + 0.5 : sites - place - 0.5) / sites);
  const means = [0, ...grid.shape].map(() => lattice.allocate(columns * rows * planes));
  const args = {
    ...{ set: constantSet(lattice.set), populations, flags, means },
    first: int(local.begin[axis] * strides[axis]),
    strides: strides.map(int),
    extents: [columns, rows].map(int),
    strengths: lattice.upload(depths.map((depth) => strength * depth ** 2)),
    along: [() => 0, () => 1, () => 2][axis],
  };
  const count = (grid.size / grid.shape[axis]) * sites;
  const share = part.share && new Share(count, () => part.runs(whole, local));
  const accesses = [0, 1].map((steps) => forKernel(streaming.arriving(steps)));
  return {
    state: means.map((mean) => withShare(mean, share)),
    apply(steps) {
      const rate = steps === 0 ? 1 : following * strength;
      device.parallelFor([columns, rows, planes], absorb, {
        ...args,
        rate,
        arriving: accesses[steps % 2],
      });
    },
  };
}
