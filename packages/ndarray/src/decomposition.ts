export interface DecompositionOptions {
  /** The number of blocks along each axis. By default those whose cuts have the least area. */
  readonly parts?: readonly number[];
  /** For each axis, whether its two ends are neighbours. */
  readonly periodic?: readonly boolean[];
}

/** A box of elements within the whole. */
export interface Block {
  readonly begin: readonly number[];
  readonly shape: readonly number[];
}

export const product = (factors: readonly number[]): number => factors.reduce((a, b) => a * b, 1);

/** Every way to give the ranks an element each, with the cuts across later axes first. */
function splits([extent, ...rest]: readonly number[], ranks: number): number[][] {
  if (extent === undefined) return ranks === 1 ? [[]] : [];
  return Array.from({ length: Math.min(extent, ranks) }, (_, at) => at + 1)
    .filter((count) => ranks % count === 0)
    .flatMap((count) => splits(rest, ranks / count).map((others) => [count, ...others]));
}

function chooseParts(
  shape: readonly number[],
  ranks: number,
  periodic: readonly boolean[],
): number[] {
  const cuts = (count: number, axis: number): number =>
    periodic[axis] && count > 1 ? count : count - 1;
  const area = (parts: number[]): number =>
    parts.reduce((sum, count, axis) => sum + (cuts(count, axis) * product(shape)) / shape[axis], 0);
  const [best] = splits(shape, ranks).sort((a, b) => area(a) - area(b));
  if (best) return best;
  throw new RangeError(`shape [${shape}] cannot be cut into ${ranks} blocks; use fewer ranks`);
}

/** A shape, cut into one block for each rank. Ranks count along axis 0 first. */
export class Decomposition {
  readonly shape: readonly number[];
  readonly ranks: number;
  readonly parts: readonly number[];
  readonly periodic: readonly boolean[];

  constructor(shape: readonly number[], ranks: number, options: DecompositionOptions = {}) {
    if (![...shape, ranks].every((count) => Number.isInteger(count) && count > 0)) {
      throw new RangeError(`shape [${shape}] and ranks ${ranks} must be whole numbers from 1 up`);
    }
    const { periodic = shape.map(() => false), parts = chooseParts(shape, ranks, periodic) } =
      options;
    if (periodic.length !== shape.length) {
      throw new RangeError(`"periodic" needs one value for each of ${shape.length} axes`);
    }
    if (!splits(shape, ranks).some((each) => `${each}` === `${parts}`)) {
      throw new RangeError(
        `parts [${parts}] do not cut shape [${shape}] among ${ranks} ranks; give a count for ` +
          "each axis, at most its extent, so that their product is the number of ranks",
      );
    }
    this.shape = [...shape];
    this.ranks = ranks;
    this.parts = [...parts];
    this.periodic = [...periodic];
  }

  /** Along an axis, the extents of the blocks differ by at most one. */
  block(rank: number): Block {
    const place = this.#placeOf(rank);
    const corner = (step: number): number[] =>
      place.map((at, axis) => Math.floor(((at + step) * this.shape[axis]) / this.parts[axis]));
    const begin = corner(0);
    return { begin, shape: corner(1).map((end, axis) => end - begin[axis]) };
  }

  /** The rank whose block lies -1, 0 or 1 blocks away along each axis, if there is one. */
  neighbor(rank: number, direction: readonly number[]): number | undefined {
    const { parts, periodic } = this;
    const place = this.#placeOf(rank).map((at, axis) =>
      periodic[axis] ? (at + direction[axis] + parts[axis]) % parts[axis] : at + direction[axis],
    );
    if (!place.every((at, axis) => at >= 0 && at < parts[axis])) return undefined;
    return place.reduceRight((sum, at, axis) => sum * parts[axis] + at, 0);
  }

  #placeOf(rank: number): number[] {
    if (!(Number.isInteger(rank) && rank >= 0 && rank < this.ranks)) {
      throw new RangeError(`there is no rank ${rank}; the ranks are 0 to ${this.ranks - 1}`);
    }
    const { parts } = this;
    return parts.map((count, axis) => Math.floor(rank / product(parts.slice(0, axis))) % count);
  }
}
