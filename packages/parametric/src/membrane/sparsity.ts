import { slots } from "./spline-space.ts";

/** Lists of integers, one after another. */
export interface Lists {
  readonly offsets: Int32Array;
  readonly sources: Int32Array;
}

/** Which slots of which elements add to each place, so that assembly needs no atomics. */
export interface Sparsity {
  /** The matrix's pattern, in compressed rows. */
  readonly offsets: Int32Array;
  readonly columnIndices: Int32Array;
  /** For each row, its places in `controls`. */
  readonly rows: Lists;
  /** For each entry, pairs of places in `controls`. */
  readonly entries: Lists;
}

export function sparsityOf(controls: Int32Array, size: number): Sparsity {
  const placesOf = Array.from({ length: size }, (): number[] => []);
  for (const [place, control] of controls.entries()) placesOf[control].push(place);
  const offsets = new Int32Array(size + 1);
  const columns: number[] = [];
  const entries: number[][] = [];
  for (const [row, places] of placesOf.entries()) {
    const pairsOf = new Map<number, number[]>();
    for (const place of places) {
      const first = place - (place % slots);
      for (let other = first; other < first + slots; other++) {
        const pairs = pairsOf.get(controls[other]) ?? [];
        pairs.push(place, other);
        pairsOf.set(controls[other], pairs);
      }
    }
    for (const [column, pairs] of [...pairsOf].sort(([a], [b]) => a - b)) {
      columns.push(column);
      entries.push(pairs);
    }
    offsets[row + 1] = columns.length;
  }
  const columnIndices = Int32Array.from(columns);
  return { offsets, columnIndices, rows: join(placesOf), entries: join(entries) };
}

function join(lists: readonly number[][]): Lists {
  const offsets = new Int32Array(lists.length + 1);
  for (const [at, list] of lists.entries()) offsets[at + 1] = offsets[at] + list.length;
  const sources = new Int32Array(offsets[lists.length]);
  for (const [at, list] of lists.entries()) sources.set(list, offsets[at]);
  return { offsets, sources };
}
