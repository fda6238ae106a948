import fc from "fast-check";

/**
 * For code that is the same on every back end: `js` checks its indices and `wasm` its compiled form.
 * The conformance suite runs it on the others, where each kernel is slow to build.
 */
export const quickBackends = ["js", "wasm"];

/** For code that takes a path of its own on WebGPU. */
export const quickBackendsAndGpu = [...quickBackends, "webgpu"];

/** Nothing, one, and just off the widths of vectors and the spans of blocks. */
const edgeLengths = [
  0, 1, 2, 3, 7, 8, 9, 15, 16, 17, 63, 65, 255, 257, 1023, 1024, 1025, 2047, 2048, 2049, 4097,
];

/** Whole numbers from `low` to `high`. Their sums are exact in any order and in every type. */
export function wholeNumbers(length, seed, low = -50, high = 50) {
  let state = seed;
  return Array.from({ length }, () => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return low + Math.floor((state / 2 ** 32) * (high - low + 1));
  });
}

/** Checks a property of (length, seed) at every edge length, and at a few others. */
export function forAllLengths(check) {
  const lengths = fc.integer({ min: 0, max: 7000 });
  const examples = edgeLengths.map((length) => [length, length + 1]);
  const settings = { seed: 1, examples, numRuns: examples.length + 5, endOnFailure: true };
  return fc.assert(fc.asyncProperty(lengths, fc.nat(), check), settings);
}

/** An array's or vector's elements as a list, with no negative zeros. */
export async function listOf(array) {
  return Array.from(await array.read(), (value) => value + 0);
}
