import type { DeviceArray } from "@tenel/device";
import type { VectorSpace } from "../vector-space.ts";

const powerSteps = 10;
/** So few steps fall short by up to a tenth on a Laplacian, whose largest eigenvalues crowd. */
const margin = 1.15;

/**
 * An upper estimate of a map's spectral radius, by power iteration. `step` applies the map to the
 * vector `x` in place. Each rank estimates that of its own block.
 */
export async function spectralRadius(
  space: VectorSpace,
  x: DeviceArray,
  step: () => void,
): Promise<number> {
  space.noise(x, 0);
  for (let taken = 1; taken < powerSteps; taken++) step();
  const before = await space.localNorm(x);
  step();
  // The map is D⁻¹ A, whose eigenvalues average 1.
  return margin * Math.max(1, before === 0 ? 1 : (await space.localNorm(x)) / before);
}
