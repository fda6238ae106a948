/**
 * A layer before an outflow, in which the density and the velocity are drawn towards their own
 * running means in time: f += σ(x) (f_eq(ρ̄, ū) - f_eq(ρ, u)). That damps sound from any direction,
 * and eddies, and leaves a steady flow as it is. σ grows as the square of the depth.
 */
import { int, type KernelArray, portable } from "@tenel/device";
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
  /** The depth, from 0 to 1, is its first entry plus the others times the indices. */
  readonly depth: readonly number[];
  readonly strength: number;
  readonly rate: number;
  readonly means: readonly KernelArray[];
}

const absorb = portable(
  { flagBits, load, store, momentumOf, equilibriumOf },
  ({ flagBits, load, store, momentumOf, equilibriumOf }) =>
    (column: number, row: number, plane: number, it: Absorbing): void => {
      const i = it.first + column + row * it.strides[1] + plane * (it.strides[2] ?? 0);
      const flags = it.flags[i];
      if (flags & flagBits.solid) return;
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
      const depth = it.depth[0] + it.depth[1] * column + it.depth[2] * row + it.depth[3] * plane;
      const drawn = f.map((value, q) => value + it.strength * depth ** 2 * (wanted[q] - now[q]));
      store(it.populations, i, flags, it.arriving, drawn);
    },
);

/** It changes all that arrives in the layer, so it comes after the treatments of links. */
export function absorbingLayer(lattice: Lattice, side: number, length: number): Treatment {
  const { device, grid, populations, flags, streaming } = lattice;
  const [axis, isHigh] = [side >> 1, side % 2 === 1];
  const sites = Math.round(length / grid.spacing);
  const [columns, rows, planes = 1] = grid.shape.with(axis, sites);
  const strides = stridesOf(grid);
  const slopes = [0, 0, 0].with(axis, (isHigh ? 1 : -1) / sites);
  const strength = Math.min(0.5, (3 * attenuation * speedOfSound) / sites);
  const means = [0, ...grid.shape].map(() => lattice.allocate(columns * rows * planes));
  const args = {
    ...{ set: constantSet(lattice.set), populations, flags, strength, means },
    first: int(isHigh ? (grid.shape[axis] - sites) * strides[axis] : 0),
    strides: strides.map(int),
    extents: [columns, rows].map(int),
    depth: [isHigh ? 0.5 / sites : 1 - 0.5 / sites, ...slopes],
  };
  const accesses = [0, 1].map((steps) => forKernel(streaming.arriving(steps)));
  return {
    state: means,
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
