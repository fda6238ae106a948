import { type DeviceArray, int, type KernelArray, Owner } from "@tenel/device";
import { copy } from "./copy.ts";

/** The outputs that one index of a merge writes. */
const maxChunk = 256;

interface Merge {
  /** The keys, then the arrays that move with them. */
  readonly from: readonly KernelArray[];
  readonly to: readonly KernelArray[];
  /** The length of the sorted runs, which are merged in pairs. */
  readonly width: number;
  /** A power of two, at most twice the width. */
  readonly chunk: number;
}

/** A bisection finds where this chunk starts in both runs (the merge path of Odeh et al. 2012). */
const mergeKernel = (part: number, { from, to, width, chunk }: Merge): void => {
  const keys = from[0];
  const isNumber = (key: number): boolean => key >= 0 || key < 0;
  const precedes = (a: number, b: number): boolean => a < b || (isNumber(a) && !isNumber(b));
  const first = part * chunk;
  const begin = first & ~(width - 1) & ~width;
  const middle = begin + Math.min(width, keys.length - begin);
  const end = middle + Math.min(width, keys.length - middle);
  let left = Math.max(begin, first - (end - middle));
  let high = Math.min(middle, first);
  while (left < high) {
    const probe = left + ((high - left) >> 1);
    if (precedes(keys[middle + (first - probe - 1)], keys[probe])) high = probe;
    else left = probe + 1;
  }
  let right = middle + (first - left);
  const last = Math.min(end, first + chunk);
  for (let index = first; index < last; index++) {
    const takesRight = left >= middle || (right < end && precedes(keys[right], keys[left]));
    const taken = takesRight ? right : left;
    for (let array = 0; array < to.length; array++) to[array][index] = from[array][taken];
    right += takesRight ? 1 : 0;
    left += takesRight ? 0 : 1;
  }
};

/**
 * Sorts this rank's keys in ascending order, NaN last, and moves the values with them. Equal keys
 * keep their order. Without `scratch` (one array like the keys, then one like each of the values)
 * it allocates those for the time of the call.
 */
export function sortByKey(
  keys: DeviceArray,
  values: readonly DeviceArray[] = [],
  scratch?: readonly DeviceArray[],
): void {
  const arrays = [keys, ...values];
  const { device, length } = keys;
  const uneven = values.find((array) => array.length !== length);
  if (uneven) {
    throw new RangeError(`cannot sort ${uneven.length} values by ${length} keys; give one each`);
  }
  const owner = new Owner();
  try {
    const spare = arrays.map(({ type }, at) => {
      if (!scratch) return owner.own(device.allocate(type, length));
      if (scratch[at]?.type === type && scratch[at].length >= length) {
        return scratch[at].view(0, length);
      }
      throw new RangeError(`scratch array ${at} of this sort must hold ${length} × ${type}`);
    });
    mergeSort(arrays, spare);
  } finally {
    owner.dispose();
  }
}

function mergeSort(arrays: readonly DeviceArray[], spare: readonly DeviceArray[]): void {
  const { device, length } = arrays[0];
  let [from, to] = [arrays, spare];
  for (let width = 1; width < length; width *= 2) {
    const chunk = Math.min(2 * width, maxChunk);
    const merge = { from, to, width: int(width), chunk: int(chunk) };
    device.parallelFor(Math.ceil(length / chunk), mergeKernel, merge, { vectorize: false });
    [from, to] = [to, from];
  }
  if (from !== arrays) for (const [at, array] of arrays.entries()) copy(array, from[at]);
}
