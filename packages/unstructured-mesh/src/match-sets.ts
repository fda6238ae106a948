import type { Incidence } from "./incidence.ts";

/** Hands each of many sets of points to `visit`, in the same order every time. */
export type Sets = (visit: (lists: Incidence, count: number) => void) => void;

const none = 0x7fffffff;
/** A set's second and third lowest points, its hash, and its number. */
const recordSize = 4;

/** A one-to-one scrambling of a point's number, which is never 0. Sets hash to the sum of these. */
export function scramble(point: number): number {
  const mixed = Math.imul(point + 1, 0x9e3779b1);
  return Math.imul(mixed ^ (mixed >>> 15), 0x85ebca6b);
}

/**
 * For each set, the number of the first with the same points. Sets are sorted into one bucket for
 * each lowest point and matched there. Unlike a hash table's, no memory access then waits for
 * another, which is several times faster on a mesh that is numbered without locality.
 *
 * Up to four points, the match is exact. Larger sets could be confused only if they had the same
 * three lowest points, and then at odds of 2⁻³².
 */
export function matchSets(sets: Sets, pointCount: number): Int32Array {
  const ends = new Int32Array(pointCount + 1);
  sets(({ offsets, connectivity }, count) => {
    for (let i = 0; i < count; i++) {
      let lowest = pointCount - 1;
      for (let k = offsets[i]; k < offsets[i + 1]; k++) lowest = Math.min(lowest, connectivity[k]);
      ends[lowest + 1]++;
    }
  });
  const fullest = ends.reduce((a, b) => Math.max(a, b));
  for (let point = 0; point < pointCount; point++) ends[point + 1] += ends[point];

  const records = new Int32Array(recordSize * ends[pointCount]);
  let set = 0;
  sets(({ offsets, connectivity }, count) => {
    for (let i = 0; i < count; i++) {
      let a = none;
      let b = none;
      let c = none;
      let hash = 0;
      for (let k = offsets[i]; k < offsets[i + 1]; k++) {
        const point = connectivity[k];
        c = Math.min(c, Math.max(b, point));
        b = Math.min(b, Math.max(a, point));
        a = Math.min(a, point);
        hash = (hash + scramble(point)) | 0;
      }
      const at = recordSize * ends[Math.min(a, pointCount - 1)]++;
      records[at] = b;
      records[at + 1] = c;
      records[at + 2] = hash;
      records[at + 3] = set++;
    }
  });
  return matchInBuckets(records, ends.subarray(0, pointCount), fullest);
}

function matchInBuckets(records: Int32Array, ends: Int32Array, fullest: number): Int32Array {
  const firsts = new Int32Array(records.length / recordSize);
  // Records by their hash. Those of earlier buckets count as gaps, so it is never cleared.
  const table = new Int32Array(4 * fullest).fill(-1);
  for (let bucket = 0, begin = 0; bucket < ends.length; begin = ends[bucket++]) {
    const shift = Math.clz32(2 * (ends[bucket] - begin));
    for (let record = begin; record < ends[bucket]; record++) {
      const at = recordSize * record;
      let place = records[at + 2] >>> shift;
      for (; table[place] >= begin; place = (place + 1) & (-1 >>> shift)) {
        const other = recordSize * table[place];
        if (records[other + 2] !== records[at + 2]) continue;
        if (records[other] === records[at] && records[other + 1] === records[at + 1]) break;
      }
      if (table[place] < begin) table[place] = record;
      firsts[records[at + 3]] = records[recordSize * table[place] + 3];
    }
  }
  return firsts;
}
