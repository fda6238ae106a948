import { Share, type ShareRun } from "@tenel/containers";
import type { Communicator } from "@tenel/device";
import { type Block, Decomposition, product } from "./decomposition.ts";

export interface GridPartOptions {
  /**
   * For each axis, the number of equal parts, or the part that each index belongs to, counting
   * from 0. The numbers of parts multiply to that of the ranks. By default the cuts are least.
   */
  readonly parts?: readonly (number | readonly number[])[];
  /** For each axis, whether its two ends are neighbours. */
  readonly periodic?: readonly boolean[];
}

/** From `begin` up to `end`. */
type Interval = readonly [begin: number, end: number];

/** The longest intervals in which neighbours are joined, without the indices that are not wanted. */
export function intervalsOf(
  length: number,
  isWanted: (at: number) => boolean,
  joins: (at: number) => boolean = () => true,
): Interval[] {
  const intervals: [number, number][] = [];
  for (let at = 0; at < length; at++) {
    if (!isWanted(at)) continue;
    const last = intervals.at(-1);
    if (last?.[1] === at && joins(at)) last[1]++;
    else intervals.push([at, at + 1]);
  }
  return intervals;
}

function ownersOf(
  shape: readonly number[],
  ranks: number,
  { parts, periodic }: GridPartOptions,
): (readonly number[])[] {
  const counts = parts?.map((each) => (typeof each === "number" ? each : new Set(each).size));
  const chosen = new Decomposition(shape, ranks, { parts: counts, periodic }).parts;
  return shape.map((sites, axis) => {
    const [given, count] = [parts?.[axis], chosen[axis]];
    if (typeof given !== "object") {
      return Array.from({ length: sites }, (_, at) => Math.floor(((at + 1) * count - 1) / sites));
    }
    const isPart = (part: number): boolean => Number.isInteger(part) && part >= 0 && part < count;
    if (given.length === sites && given.every(isPart)) return given;
    throw new RangeError(
      `the parts along axis ${axis} must be ${sites} numbers that leave out none from 0 on`,
    );
  });
}

/**
 * The sites of a grid that one rank holds: its own, and one layer of ghosts at each cut. Its own
 * may be several blocks, but with their ghosts they lie side by side in one box, x fastest.
 */
export class GridPart {
  readonly rank: number;
  readonly ranks: number;
  readonly wholeShape: readonly number[];
  /** The number of parts along each axis. Ranks count along x first. */
  readonly parts: readonly number[];
  /** For each axis, the part that each index of the whole belongs to. */
  readonly owners: readonly (readonly number[])[];
  /** For each axis, the index in the whole of each index of the box. */
  readonly indices: readonly (readonly number[])[];
  /** Of the box. */
  readonly shape: readonly number[];
  readonly size: number;
  /** Of an array with a value at each site of the box; none in one process. */
  readonly share: Share | undefined;
  readonly #periodic: readonly boolean[] | undefined;
  readonly #place: readonly number[];
  readonly #localIndices: readonly Int32Array[];

  constructor(
    shape: readonly number[],
    { rank, size: ranks }: Pick<Communicator, "rank" | "size">,
    options: GridPartOptions = {},
  ) {
    this.rank = rank;
    this.ranks = ranks;
    this.wholeShape = [...shape];
    this.owners = ownersOf(shape, ranks, options);
    this.parts = this.owners.map((owners) => new Set(owners).size);
    this.#periodic = options.periodic;
    this.#place = this.placeOf(rank);
    const held = this.owners.map((owners, axis) => {
      const isOwn = (at: number): boolean => owners[at] === this.#place[axis];
      const beyond = options.periodic?.[axis] && this.parts[axis] > 1 ? 1 : 0;
      return Array.from({ length: owners.length + 2 * beyond }, (_, at) => at - beyond).filter(
        (at) => isOwn(at - 1) || isOwn(at) || isOwn(at + 1),
      );
    });
    this.indices = held.map((list, axis) => list.map((at) => (at + shape[axis]) % shape[axis]));
    this.#localIndices = held.map((list, axis) => {
      const table = new Int32Array(shape[axis]).fill(-1);
      for (const [local, at] of this.indices[axis].entries()) {
        if (list[local] === at || table[at] < 0) table[at] = local;
      }
      return table;
    });
    this.shape = held.map(({ length }) => length);
    this.size = product(this.shape);
    this.share = ranks > 1 ? new Share(product(shape), () => this.runs()) : undefined;
  }

  /** @internal What another rank holds. */
  of(rank: number): GridPart {
    const options = { parts: this.owners, periodic: this.#periodic };
    return new GridPart(this.wholeShape, { rank, size: this.ranks }, options);
  }

  /** @internal A rank's part along each axis. */
  placeOf(rank: number): number[] {
    const { parts } = this;
    return parts.map((count, axis) => Math.floor(rank / product(parts.slice(0, axis))) % count);
  }

  /** The blocks of the whole that a rank owns. */
  blocks(rank: number = this.rank): Block[] {
    const place = this.placeOf(rank);
    return this.owners.reduce<Block[]>(
      (blocks, owners, axis) =>
        intervalsOf(owners.length, (at) => owners[at] === place[axis]).flatMap(([begin, end]) =>
          blocks.map((block) => ({
            begin: [...block.begin, begin],
            shape: [...block.shape, end - begin],
          })),
        ),
      [{ begin: [], shape: [] }],
    );
  }

  /** The rank that owns a site of the whole. */
  ownerOf(wholeSite: number): number {
    return renumber(wholeSite, this.wholeShape, this.owners, this.parts);
  }

  /** Where a site of the whole lies in the box, or -1. */
  localSite(wholeSite: number): number {
    return renumber(wholeSite, this.wholeShape, this.#localIndices, this.shape);
  }

  wholeSite(localSite: number): number {
    return renumber(localSite, this.shape, this.indices, this.wholeShape);
  }

  /** @internal Whether an index of the box along an axis is not one of ghosts alone. */
  ownsIndex(axis: number, index: number): boolean {
    const whole = this.indices[axis][index];
    const isOwn = this.owners[axis][whole] === this.#place[axis];
    return isOwn && this.#localIndices[axis][whole] === index;
  }

  /** @internal The rows of the box, or of a block of it, numbered within a block of the whole. */
  *runs(
    within: Block = { begin: this.shape.map(() => 0), shape: this.wholeShape },
    local: Block = { begin: this.shape.map(() => 0), shape: this.shape },
  ): Generator<ShareRun> {
    const [columns, rows = 1, planes = 1] = local.shape;
    const [width, height = 1] = within.shape;
    const whole = (axis: number, at: number): number =>
      axis < this.shape.length
        ? this.indices[axis][local.begin[axis] + at] - within.begin[axis]
        : 0;
    const owns = (axis: number, at: number): boolean =>
      axis >= this.shape.length || this.ownsIndex(axis, local.begin[axis] + at);
    const joins = (at: number): boolean =>
      whole(0, at) === whole(0, at - 1) + 1 && owns(0, at) === owns(0, at - 1);
    const pieces = intervalsOf(columns, () => true, joins);
    for (let row = 0; row < rows * planes; row++) {
      const [j, k] = [row % rows, Math.floor(row / rows)];
      for (const [begin, end] of pieces) {
        yield {
          whole: whole(0, begin) + width * (whole(1, j) + height * whole(2, k)),
          local: begin + columns * row,
          length: end - begin,
          isOwned: owns(0, begin) && owns(1, j) && owns(2, k),
        };
      }
    }
  }
}

/** A site's number in another box, by a table for each axis; -1 if a table has that. */
function renumber(
  site: number,
  from: readonly number[],
  tables: readonly ArrayLike<number>[],
  to: readonly number[],
): number {
  let [rest, stride, number] = [site, 1, 0];
  for (let axis = 0; axis < from.length; axis++) {
    const index = tables[axis][rest % from[axis]];
    if (index < 0) return -1;
    number += index * stride;
    stride *= to[axis];
    rest = Math.floor(rest / from[axis]);
  }
  return number;
}
