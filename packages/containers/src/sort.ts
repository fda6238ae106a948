import {
  type DeviceArray,
  int,
  type KernelArray,
  Owner,
  portable,
  type Shader,
} from "@tenel/device";
import { sortSource } from "@tenel/shaders";
import { copy } from "./copy.ts";

/** The length of the runs that the shader sorts. */
const shaderRun = 256;

const precedes = (a: number, b: number): boolean => {
  const isNumber = (key: number): boolean => key >= 0 || key < 0;
  return a < b || (isNumber(a) && !isNumber(b));
};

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
const mergeKernel = portable({ precedes }, ({ precedes }) => (part: number, merge: Merge): void => {
  const { from, to, width, chunk } = merge;
  const keys = from[0];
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
});

const runFunctions: Shader["functions"] = {
  count: { takes: [], gives: "i32", body: ({ from }: Merge) => from[0].length },
  key: {
    takes: ["i32"],
    gives: "State",
    body: (index: number, { from }: Merge) => [from[0][index]],
  },
  precedes: {
    takes: ["State", "State"],
    gives: "i32",
    body: portable({ precedes }, (it) => (a: number[], b: number[]) => +it.precedes(a[0], b[0])),
  },
  deliver: {
    takes: ["i32", "i32"],
    body: (index: number, place: number, { from, to }: Merge): void => {
      for (let array = 0; array < to.length; array++) to[array][place] = from[array][index];
    },
  },
};

const runShaders = {
  f32: { source: sortSource, state: ["f32"], functions: runFunctions },
  i32: { source: sortSource, state: ["i32"], functions: runFunctions },
} satisfies Record<string, Shader>;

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
  const { device, length, type } = arrays[0];
  const isGpu = device.backend === "webgpu";
  let [from, to] = [arrays, spare];
  if (isGpu) {
    const shader = runShaders[type === "i32" ? "i32" : "f32"];
    device.runShader(Math.ceil(length / shaderRun), shader, { from, to });
    [from, to] = [to, from];
  }
  for (let width = isGpu ? shaderRun : 1; width < length; width *= 2) {
    // The outputs that one index writes: a GPU needs many more indices to be busy.
    const chunk = Math.min(2 * width, isGpu ? 8 : 256);
    const merge = { from, to, width: int(width), chunk: int(chunk) };
    device.parallelFor(Math.ceil(length / chunk), mergeKernel, merge, { vectorize: false });
    [from, to] = [to, from];
  }
  if (from !== arrays) for (const [at, array] of arrays.entries()) copy(array, from[at]);
}
