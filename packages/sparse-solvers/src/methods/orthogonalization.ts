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

/** Where a rank's elements lie among those of all ranks. */
interface Extent {
  readonly before: number;
  readonly total: number;
}

/** Walker's (1988) reflections, which stay orthogonal to rounding, for twice the work. */
export function householder(
  space: VectorSpace,
  count: number,
  extent: () => Extent,
): Orthogonalization {
  const normals = space.vectors(count);
  const reflect = async (vector: DeviceArray, i: number): Promise<void> =>
    space.add(vector, -2 * (await space.dot(normals[i], vector)), normals[i]);
  return async (basis, k) => {
    const [normal, vector] = [normals[k], basis[k]];
    const { before, total } = extent();
    space.combine(normal, 1, vector);
    for (let i = 0; i < k; i++) await reflect(normal, i);
    const coordinates = await readHead(normal, before, k + 1);
    if (k === total) return coordinates;
    writeHead(normal, before, k, []);
    const [length, pivot] = [await space.norm(normal), coordinates[k]];
    coordinates[k] = pivot < 0 ? length : -length;
    if (length === 0) return coordinates;
    writeHead(normal, before, k, [pivot - coordinates[k]]);
    space.combine(normal, 1 / Math.sqrt(2 * length * (length + Math.abs(pivot))), normal);
    space.combine(vector, 0, vector);
    writeHead(vector, before, k, [1]);
    for (let i = k; i >= 0; i--) await reflect(vector, i);
    return coordinates;
  };
}

/** The first elements of a whole vector, whose `part` on this rank has so many `before` it. */
async function readHead(part: DeviceArray, before: number, count: number): Promise<number[]> {
  const head = new Float64Array(count);
  const here = Math.min(part.length, count - before);
  if (here > 0) head.set(await part.view(0, here).read(), before);
  await part.device.communicator.allReduce(head, "sum");
  return [...head];
}

/** Makes the whole vector start with so many zeros, and then these values. */
function writeHead(part: DeviceArray, before: number, zeros: number, values: number[]): void {
  part.write([...new Array(zeros).fill(0), ...values].slice(before, before + part.length));
}
