/**
 * Where populations are kept. A site has one *slot* per direction, and a step puts the relaxed
 * population opposite to q into a slot for q. It finds f_q in one of two places:
 *
 * - a *pulling* step, in the slot for the opposite of q at the site upstream;
 * - a *local* step, in the site's own slot for q.
 *
 * On a link it is always the site's own slot, so what left comes back one step later: that is
 * half-way bounce-back. Every other boundary changes these slots between steps.
 */
import { type Argument, int } from "@tenel/device";
import type { Grid } from "@tenel/ndarray";
import { dot, opposite, type VelocitySet } from "./velocity-set.ts";

export const streamingNames = ["a-a", "a-b"] as const;

export type StreamingName = (typeof streamingNames)[number];

/** Slots are a site's number plus these. */
export interface Access {
  readonly direct: readonly number[];
  /** For links, if theirs differ. */
  readonly linked: readonly number[] | undefined;
}

/** The slots of a step. Without `write`, it writes where it read. */
export interface Phase {
  readonly read: Access;
  readonly write: Access | undefined;
}

/** Copies of the populations, and the phases of even and odd steps from the accesses to each. */
interface Pattern {
  readonly copies: number;
  phases(local: Access[], pulling: Access[]): Phase[];
}

const patterns: Readonly<Record<StreamingName, Pattern>> = {
  /** In place (Bailey et al. 2009): no two sites of a step touch the same slot. */
  "a-a": {
    copies: 1,
    phases: ([local], [pulling]) => [pulling, local].map((read) => ({ read, write: undefined })),
  },
  /** From one copy to the other. */
  "a-b": {
    copies: 2,
    phases: (local, pulling) => pulling.map((read, copy) => ({ read, write: local[1 - copy] })),
  },
};

/** A grid, or one rank's part of it. */
export type Box = Pick<Grid, "shape" | "size">;

/** How far a site's number moves for one site along each axis. */
export function stridesOf({ shape }: Box): number[] {
  return shape.map((_, axis) => shape.slice(0, axis).reduce((all, sites) => all * sites, 1));
}

/** The difference between the numbers of a site and of its neighbour in each direction. */
export function neighbourOffsets(grid: Box, { velocities }: VelocitySet): number[] {
  return velocities.map((c) => dot(c, stridesOf(grid)));
}

/** The slots of one lattice, in one array. Its methods take the number of steps taken so far. */
export class Streaming {
  readonly length: number;
  /** Where the slots of each copy and direction start. */
  readonly starts: readonly number[];
  readonly #phases: readonly Phase[];

  constructor(grid: Box, set: VelocitySet, name: StreamingName = "a-a") {
    const { copies, phases } = patterns[name];
    const neighbours = neighbourOffsets(grid, set);
    // A pulling step reads upstream before it looks at the links.
    const margin = Math.ceil(Math.max(...neighbours) / 16) * 16;
    // Directions lie seven cache lines off a multiple of 4 KiB, so they share no cache set.
    const stride = Math.ceil(grid.size / 1024) * 1024 + 7 * 16;
    const owns = Array.from({ length: copies }, (_, copy) =>
      neighbours.map((_, q) => margin + (copy * neighbours.length + q) * stride),
    );
    this.starts = owns.flat();
    this.length = copies * neighbours.length * stride + 2 * margin;
    this.#phases = phases(
      owns.map((own) => ({ direct: own, linked: undefined })),
      owns.map((own) => ({
        direct: neighbours.map((offset, q) => own[opposite(set, q)] - offset),
        linked: own,
      })),
    );
  }

  /** Whether each step leaves its populations where it found them. */
  get isInPlace(): boolean {
    return this.#phases.every(({ write }) => !write);
  }

  /** Where the next step finds each f_q. */
  arriving(steps: number): Access {
    return this.#phases[steps % 2].read;
  }

  /** Where the last step left each population opposite to q. */
  leaving(steps: number): Access {
    const { read, write } = this.#phases[(steps + 1) % 2];
    return write ?? read;
  }

  /** Of the next step, for a kernel that counts its sites from `first`. */
  phase(steps: number, first = 0): Argument<Phase> {
    const { read, write } = this.#phases[steps % 2];
    return { read: forKernel(read, first), write: write && forKernel(write, first) };
  }
}

export function forKernel({ direct, linked }: Access, first = 0): Argument<Access> {
  const shifted = (offset: number) => int(offset + first);
  return { direct: direct.map(shifted), linked: linked?.map(shifted) };
}

export function slotOf(access: Access, flags: Int32Array, site: number, q: number): number {
  return site + ((flags[site] & (1 << q) && access.linked) || access.direct)[q];
}
