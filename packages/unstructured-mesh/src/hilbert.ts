import { type Bounds, spannedAxes } from "./bounds.ts";
import { sequence } from "./incidence.ts";

/** The positions in the order in which a Hilbert curve through the box visits them. */
export function hilbertOrder(positions: Float64Array, bounds: Bounds): Int32Array {
  const { min, max } = bounds;
  const cell = new Int32Array(spannedAxes(bounds, 1));
  // A whole key must fit the 53 bits of a double.
  const bits = Math.min(30, Math.floor(53 / cell.length));
  const scale = 2 ** bits / Math.max(...max.map((high, axis) => high - min[axis]));
  const keys = new Float64Array(positions.length / 3);
  for (let i = 0; i < keys.length; i++) {
    for (let axis = 0; axis < cell.length; axis++) {
      const at = (positions[3 * i + axis] - min[axis]) * scale;
      cell[axis] = Math.max(0, Math.min(2 ** bits - 1, at));
    }
    keys[i] = hilbertKey(cell, bits);
  }
  return sequence(keys.length).sort((a, b) => keys[a] - keys[b]);
}

/** How far along the curve a cell of the grid lies, by Skilling's (2004) method. Spoils `x`. */
function hilbertKey(x: Int32Array, bits: number): number {
  let key = 0;
  let parity = 0;
  for (let level = bits - 1; level >= 0; level--) {
    const lower = (1 << level) - 1;
    for (let axis = 0; axis < x.length; axis++) {
      const bit = (x[axis] >> level) & 1;
      // The curve within a sub-cube is the whole curve, mirrored or with two axes exchanged.
      const exchanged = (x[0] ^ x[axis]) & lower & (bit - 1);
      x[0] ^= exchanged | (lower & -bit);
      x[axis] ^= exchanged;
      // The bits read so far are the Gray code of the key.
      parity ^= bit;
      key = 2 * key + parity;
    }
  }
  return key;
}
