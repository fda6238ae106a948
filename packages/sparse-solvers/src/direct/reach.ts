import type { HostMatrix } from "../matrices/host-matrix.ts";

/** Finds the pattern of L⁻¹ b for a sparse b, by depth-first search through the columns of L. */
export class Reach {
  readonly #stepOf: Int32Array;
  readonly #seen: Int32Array;
  readonly #next: Int32Array;
  /** The search's stack grows from the start, and the result from the end. */
  readonly #list: Int32Array;
  #stamp = 0;

  /** `stepOf` gives the column of L in which each row was the pivot, or -1. */
  constructor(stepOf: Int32Array) {
    this.#stepOf = stepOf;
    [this.#seen, this.#next, this.#list] = [0, 1, 2].map(() => new Int32Array(stepOf.length));
  }

  /** Each row comes after all that change it. The list is valid until the next search. */
  from(starts: Int32Array, { offsets, columnIndices }: HostMatrix): Int32Array {
    const [stepOf, seen, next, list] = [this.#stepOf, this.#seen, this.#next, this.#list];
    const stamp = ++this.#stamp;
    let top = list.length;
    for (const start of starts) {
      if (seen[start] === stamp) continue;
      list[0] = start;
      for (let depth = 0; depth >= 0; ) {
        const row = list[depth];
        const step = stepOf[row];
        const end = step < 0 ? 0 : offsets[step + 1];
        let at = step < 0 ? 0 : seen[row] === stamp ? next[depth] : offsets[step];
        seen[row] = stamp;
        while (at < end && seen[columnIndices[at]] === stamp) at++;
        if (at < end) {
          next[depth] = at + 1;
          list[++depth] = columnIndices[at];
        } else {
          list[--top] = row;
          depth--;
        }
      }
    }
    return list.subarray(top);
  }
}
