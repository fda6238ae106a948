/** Every index of a shape, with the first axis varying fastest. */
export function indicesOf(shape) {
  if (shape.length === 0) return [[]];
  const firsts = Array.from({ length: shape[0] }, (_, at) => at);
  return indicesOf(shape.slice(1)).flatMap((rest) => firsts.map((first) => [first, ...rest]));
}

/** 123 for the index [1, 2, 3]. Portable. */
export const digitsOf = (index) => index.reduce((number, digit) => 10 * number + digit, 0);

export async function listOf(array) {
  return [...(await array.read())];
}

/** The conformance suite runs this package on the others, where each kernel is slow to build. */
export const quickBackends = ["js", "wasm"];
