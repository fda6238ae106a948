import type { Incidence } from "@tenel/unstructured-mesh";

/** For each list of integers, the number of the first list that equals it. */
export function firstEqualLists({ offsets, connectivity }: Incidence): Int32Array {
  const count = offsets.length - 1;
  const mask = 2 ** Math.ceil(Math.log2(2 * count + 2)) - 1;
  const slots = new Int32Array(mask + 1).fill(-1);
  const areEqual = (a: number, b: number): boolean => {
    const length = offsets[a + 1] - offsets[a];
    let same = length === offsets[b + 1] - offsets[b];
    for (let k = 0; same && k < length; k++) {
      same = connectivity[offsets[a] + k] === connectivity[offsets[b] + k];
    }
    return same;
  };
  const first = new Int32Array(count);
  for (let i = 0; i < count; i++) {
    let hash = 1;
    for (let k = offsets[i]; k < offsets[i + 1]; k++) {
      hash = Math.imul(hash ^ connectivity[k], 0x9e3779b1);
      hash = Math.imul(hash ^ (hash >>> 15), 0x85ebca6b);
      hash ^= hash >>> 13;
    }
    let slot = hash & mask;
    while (slots[slot] >= 0 && !areEqual(slots[slot], i)) slot = (slot + 1) & mask;
    if (slots[slot] < 0) slots[slot] = i;
    first[i] = slots[slot];
  }
  return first;
}

/** For each point, the number of the first point with exactly its coordinates. */
export function firstEqualPoints(points: Float64Array): Int32Array {
  const offsets = new Int32Array(points.length / 3 + 1).map((_, point) => 6 * point);
  // Adding zero turns -0 into 0, so that equal numbers have equal bits.
  const connectivity = new Int32Array(points.map((coordinate) => coordinate + 0).buffer);
  return firstEqualLists({ offsets, connectivity });
}
