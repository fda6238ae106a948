import type { Grid } from "@tenel/ndarray";

export function requireAmong(
  what: string,
  names: readonly string[],
  known: readonly string[],
): void {
  const stray = names.find((name) => !known.includes(name));
  if (stray) throw new RangeError(`"${stray}" is not ${what}; use one of ${known.join(", ")}`);
}

/** Kernels must tell positions apart to a twentieth of a spacing, with the 24 bits of f32. */
export function requireNearOrigin({ min, max, spacing }: Grid): void {
  const farthest = Math.max(...[...min, ...max].map(Math.abs));
  if (farthest * 2 ** -24 <= spacing / 20) return;
  throw new RangeError(
    `in f32, sites ${spacing} m apart cannot be told apart ${farthest} m from the origin; move ` +
      "the origin to the domain, or use f64",
  );
}
