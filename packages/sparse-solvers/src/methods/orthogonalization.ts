import type { DeviceArray } from "@tenel/device";
import type { VectorSpace } from "../vector-space.ts";

/**
 * Turns `basis[k]` into a unit vector that is orthogonal to those before it. Gives the k + 1
 * coordinates of what it was in that basis.
 */
export type Orthogonalization = (basis: readonly DeviceArray[], k: number) => Promise<number[]>;

/** Modified Gram-Schmidt. */
export function gramSchmidt(space: VectorSpace): Orthogonalization {
  return async (basis, k) => {
    const coordinates = [];
    for (let i = 0; i < k; i++) {
      coordinates.push(await space.dot(basis[i], basis[k]));
      space.add(basis[k], -coordinates[i], basis[i]);
    }
    const length = await space.norm(basis[k]);
    if (length > 0) space.combine(basis[k], 1 / length, basis[k]);
    return [...coordinates, length];
  };
}

/** Walker's (1988) reflections, which stay orthogonal to rounding, for twice the work. */
export function householder(space: VectorSpace, count: number): Orthogonalization {
  const normals = space.vectors(count);
  const reflect = async (vector: DeviceArray, i: number): Promise<void> =>
    space.add(vector, -2 * (await space.dot(normals[i], vector)), normals[i]);
  return async (basis, k) => {
    const [normal, vector] = [normals[k], basis[k]];
    space.combine(normal, 1, vector);
    for (let i = 0; i < k; i++) await reflect(normal, i);
    if (k === normal.length) return [...(await normal.read()), 0];
    const coordinates = [...(await normal.view(0, k + 1).read())];
    normal.write(new Array(k).fill(0));
    const [length, pivot] = [await space.norm(normal), coordinates[k]];
    coordinates[k] = pivot < 0 ? length : -length;
    if (length === 0) return coordinates;
    normal.write([pivot - coordinates[k]], k);
    space.combine(normal, 1 / Math.sqrt(2 * length * (length + Math.abs(pivot))), normal);
    space.combine(vector, 0, vector);
    vector.write([1], k);
    for (let i = k; i >= 0; i--) await reflect(vector, i);
    return coordinates;
  };
}
