import { type Device, type DeviceArray, type KernelArray, Owner } from "@tenel/device";
import type { Interpolator } from "@tenel/ndarray";
import type { Field } from "@tenel/time-stepping";
import type { Mesh } from "@tenel/unstructured-mesh";
import type { Point } from "../space.ts";

/** Reads fields at fixed points. Only the values at those points leave the device. */
export interface Sampler {
  /** For each component, its value at each point; NaN where the field has none. */
  read(field: Field): Promise<Float64Array[]>;
  dispose(): void;
}

interface AtPoints {
  readonly interpolate: Interpolator;
  readonly coordinates: readonly KernelArray[];
  readonly values: KernelArray;
  readonly found: KernelArray;
}

interface AtCells {
  readonly cells: KernelArray;
  readonly values: KernelArray;
  readonly found: KernelArray;
}

const atPoint = (i: number, { interpolate, coordinates, values, found }: AtPoints): void => {
  found[i] = interpolate([values], coordinates[0][i], coordinates[1][i], coordinates[2][i])[0];
};

const atCell = (i: number, { cells, values, found }: AtCells): void => {
  found[i] = values[cells[i]];
};

/** Interpolates fields on a grid, which all have the precision of `like`. */
export function gridSampler(
  like: DeviceArray,
  interpolate: Interpolator,
  points: readonly Point[],
): Sampler {
  const { device, type } = like;
  const owner = new Owner();
  const coordinates = [0, 1, 2].map((axis) => {
    const values = points.map((point) => point[axis] ?? 0);
    return owner.own(device.upload(type, values));
  });
  const found = owner.own(device.allocate(type, points.length));
  return {
    read: (field) =>
      readEach(field, found, (values) => {
        device.parallelFor(found.length, atPoint, { interpolate, coordinates, values, found });
      }),
    dispose: () => owner.dispose(),
  };
}

/** Takes the value of the cell that holds each point. */
export function meshSampler(device: Device, mesh: Mesh, points: readonly Point[]): Sampler {
  const located = points.map((point) => mesh.locate(point));
  const owner = new Owner();
  const valid = located.map((cell) => Math.max(cell, 0));
  const cells = owner.own(device.upload("i32", valid));
  const found = owner.own(device.allocate(device.precision, points.length));
  return {
    async read(field) {
      const components = await readEach(field, found, (values) => {
        device.parallelFor(found.length, atCell, { cells, values, found });
      });
      return components.map((values) => values.map((value, i) => (located[i] < 0 ? NaN : value)));
    },
    dispose: () => owner.dispose(),
  };
}

async function readEach(
  { components }: Field,
  found: DeviceArray,
  launch: (values: DeviceArray) => void,
): Promise<Float64Array[]> {
  const results: Float64Array[] = [];
  for (const values of components) {
    launch(values);
    results.push(new Float64Array(await found.read()));
  }
  return results;
}
