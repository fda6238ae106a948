import type { Point } from "@tenel/cases";
import { type Device, type DeviceArray, int, type KernelArray, Owner } from "@tenel/device";
import type { LatticeFlow } from "@tenel/lbm";
import type { Field } from "@tenel/time-stepping";
import type { Mesh } from "@tenel/unstructured-mesh";

/** Reads fields at fixed points. Only the values at those points leave the device. */
export interface Sampler {
  /** For each component, its value at each point; NaN where the field has none. */
  read(field: Field): Promise<Float64Array[]>;
  dispose(): void;
}

export interface MeshSampler extends Sampler {
  readonly isInside: readonly boolean[];
}

/** For each point, so many elements of a field with their weights, of which some may be zero. */
interface Blends {
  readonly width: number;
  readonly elements: Int32Array;
  readonly weights: Float64Array;
}

interface Blending {
  readonly width: number;
  readonly elements: KernelArray;
  readonly weights: KernelArray;
  readonly values: KernelArray;
  readonly found: KernelArray;
}

const blend = (point: number, { width, elements, weights, values, found }: Blending): void => {
  let sum = 0;
  for (let at = point * width; at < (point + 1) * width; at++) {
    if (weights[at] !== 0) sum += weights[at] * values[elements[at]];
  }
  found[point] = sum;
};

/** Each rank blends what it owns, and the sum over the ranks is the whole. */
function blender(device: Device, type: DeviceArray["type"], blends: Blends): Sampler {
  const owner = new Owner();
  const count = blends.elements.length / blends.width;
  const args = {
    width: int(blends.width),
    elements: owner.own(device.upload("i32", blends.elements)),
    weights: owner.own(device.upload(type, blends.weights)),
    found: owner.own(device.allocate(type, count)),
  };
  return {
    async read({ components }) {
      const results: Float64Array[] = [];
      for (const values of components) {
        device.parallelFor(count, blend, { ...args, values }, { vectorize: false });
        const result = new Float64Array(await args.found.read());
        await device.communicator.allReduce(result, "sum");
        results.push(result);
      }
      return results;
    },
    dispose: () => owner.dispose(),
  };
}

/** Interpolates linearly the fields of a flow, which all have the precision of `like`. */
export function gridSampler(
  like: DeviceArray,
  { grid, part, periodic }: LatticeFlow,
  points: readonly Point[],
): Sampler {
  const width = 2 ** grid.dimension;
  const elements = new Int32Array(width * points.length);
  const weights = new Float64Array(elements.length);
  for (const [at, point] of points.entries()) {
    const places = grid.shape.map((sites, axis) => {
      const place = (point[axis] - grid.coordinate(axis, 0)) / grid.spacing;
      if (periodic[axis]) return place - sites * Math.floor(place / sites);
      return Math.max(0, Math.min(place, sites - 1));
    });
    for (let corner = 0; corner < width; corner++) {
      let [site, weight] = [0, 1];
      for (let axis = grid.dimension - 1; axis >= 0; axis--) {
        const [below, isAbove] = [Math.floor(places[axis]), (corner >> axis) & 1];
        site = site * grid.shape[axis] + ((below + isAbove) % grid.shape[axis]);
        weight *= isAbove ? places[axis] - below : 1 - (places[axis] - below);
      }
      if (part.share && part.ownerOf(site) !== part.rank) continue;
      elements[width * at + corner] = part.share ? part.localSite(site) : site;
      weights[width * at + corner] = weight;
    }
  }
  return blender(like.device, like.type, { width, elements, weights });
}

/** Takes the value of the cell that holds each point; between two, of one whatever the cuts. */
export async function meshSampler(
  device: Device,
  mesh: Mesh,
  points: readonly Point[],
): Promise<MeshSampler> {
  const located = Int32Array.from(points, (point) => mesh.locate(point));
  const numberOf = (cell: number): number =>
    cell < 0 ? Infinity : (mesh.piece?.cells.wholeNumbers[cell] ?? cell);
  const chosen = Float64Array.from(located, numberOf);
  await device.communicator.allReduce(chosen, "min");
  const weights = chosen.map((number, at) =>
    located[at] >= 0 && located[at] < mesh.ownedCellCount && numberOf(located[at]) === number
      ? 1
      : 0,
  );
  const isInside = [...chosen].map(Number.isFinite);
  const sampler = blender(device, device.precision, { width: 1, elements: located, weights });
  return {
    isInside,
    async read(field) {
      const components = await sampler.read(field);
      return components.map((values) => values.map((value, at) => (isInside[at] ? value : NaN)));
    },
    dispose: sampler.dispose,
  };
}
