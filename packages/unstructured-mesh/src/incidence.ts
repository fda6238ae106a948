/** Lists of indices, end to end: list `i` is `connectivity[offsets[i] .. offsets[i + 1]]`. */
export interface Incidence {
  readonly offsets: Int32Array;
  readonly connectivity: Int32Array;
}

export function listCount({ offsets }: Incidence): number {
  return offsets.length - 1;
}

/** A view of one list. */
export function listOf({ offsets, connectivity }: Incidence, i: number): Int32Array {
  return connectivity.subarray(offsets[i], offsets[i + 1]);
}

/** The numbers from 0 to `count - 1`, each times `step`. */
export function sequence(count: number, step = 1): Int32Array {
  const numbers = new Int32Array(count);
  for (let i = 0; i < count; i++) numbers[i] = i * step;
  return numbers;
}

/** The numbers below `count` that pass a test. */
export function indicesWhere(count: number, test: (i: number) => boolean): Int32Array {
  const found = new Int32Array(count);
  let length = 0;
  for (let i = 0; i < count; i++) if (test(i)) found[length++] = i;
  return found.slice(0, length);
}

/** Cuts an array into lists of one size. */
export function equalLists(connectivity: Int32Array, size: number): Incidence {
  return { offsets: sequence(connectivity.length / size + 1, size), connectivity };
}

/** Copies of some of the lists, in the given order. */
export function selectLists(lists: Incidence, chosen: ArrayLike<number>): Incidence {
  const offsets = new Int32Array(chosen.length + 1);
  for (let i = 0; i < chosen.length; i++) {
    offsets[i + 1] = offsets[i] + lists.offsets[chosen[i] + 1] - lists.offsets[chosen[i]];
  }
  const connectivity = new Int32Array(offsets[chosen.length]);
  for (let i = 0; i < chosen.length; i++) {
    const shift = lists.offsets[chosen[i]] - offsets[i];
    for (let k = offsets[i]; k < offsets[i + 1]; k++) {
      connectivity[k] = lists.connectivity[k + shift];
    }
  }
  return { offsets, connectivity };
}

/** For each of `count` indices, the lists that hold it, in rising order. */
export function transpose({ offsets, connectivity }: Incidence, count: number): Incidence {
  const starts = new Int32Array(count + 1);
  for (let k = 0; k < connectivity.length; k++) starts[connectivity[k] + 1]++;
  for (let i = 0; i < count; i++) starts[i + 1] += starts[i];
  const next = starts.slice();
  const holders = new Int32Array(connectivity.length);
  for (let list = 0; list + 1 < offsets.length; list++) {
    for (let k = offsets[list]; k < offsets[list + 1]; k++) holders[next[connectivity[k]]++] = list;
  }
  return { offsets: starts, connectivity: holders };
}

/** Lists that grow at the end. */
export class IncidenceBuilder {
  offsets: Int32Array;
  connectivity: Int32Array;
  /** Of the closed lists. */
  count = 0;
  /** Of all entries, those of the open list included. */
  length = 0;

  constructor(lists = 16, entries = 64) {
    this.offsets = new Int32Array(lists + 1);
    this.connectivity = new Int32Array(entries);
  }

  push(entry: number): void {
    if (this.length === this.connectivity.length) this.connectivity = grown(this.connectivity);
    this.connectivity[this.length++] = entry;
  }

  /** Ends the open list, and returns its number. */
  close(): number {
    if (this.count + 1 === this.offsets.length) this.offsets = grown(this.offsets);
    this.offsets[this.count + 1] = this.length;
    return this.count++;
  }

  add(list: ArrayLike<number>): number {
    for (let i = 0; i < list.length; i++) this.push(list[i]);
    return this.close();
  }

  clear(): void {
    this.count = 0;
    this.length = 0;
  }

  /** Ends the use of the builder. */
  build(): Incidence {
    const trim = (array: Int32Array, length: number): Int32Array =>
      array.length === length ? array : array.slice(0, length);
    return {
      offsets: trim(this.offsets, this.count + 1),
      connectivity: trim(this.connectivity, this.length),
    };
  }
}

/** A copy with about twice the room. */
export function grown(array: Int32Array): Int32Array {
  const larger = new Int32Array(2 * array.length + 16);
  larger.set(array);
  return larger;
}
