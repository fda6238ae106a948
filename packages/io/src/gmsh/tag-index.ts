/** Finds positions from Gmsh's tags, which may be sparse, huge and in any order. */
export class TagIndex {
  /** A tag that occurs twice, if any does. Its later position wins. */
  readonly repeated: number | undefined;
  readonly #lowest: number;
  /** The tags in order, where they are too sparse to index a table. */
  readonly #sorted: Float64Array | undefined;
  readonly #positions: Int32Array;

  constructor(tags: Float64Array) {
    let lowest = tags[0] ?? 0;
    let highest = lowest;
    for (let i = 0; i < tags.length; i++) {
      lowest = Math.min(lowest, tags[i]);
      highest = Math.max(highest, tags[i]);
    }
    const isDense = highest - lowest <= 4 * tags.length;
    this.#lowest = lowest;
    this.#sorted = isDense ? undefined : tags.slice().sort();
    this.#positions = new Int32Array(isDense ? highest - lowest + 1 : tags.length).fill(-1);
    for (let i = 0; i < tags.length; i++) {
      const slot = this.#slot(tags[i]);
      if (this.#positions[slot] >= 0) this.repeated ??= tags[i];
      this.#positions[slot] = i;
    }
  }

  /** The position of a tag, or -1. */
  find(tag: number): number {
    const slot = this.#slot(tag);
    return slot >= 0 && slot < this.#positions.length ? this.#positions[slot] : -1;
  }

  /** The positions, by rising tag. */
  get order(): Int32Array {
    return this.#positions.filter((position) => position >= 0);
  }

  #slot(tag: number): number {
    const sorted = this.#sorted;
    if (!sorted) return tag - this.#lowest;
    let [low, high] = [0, sorted.length - 1];
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (sorted[middle] < tag) low = middle + 1;
      else high = middle;
    }
    return sorted[low] === tag ? low : -1;
  }
}
