import { type DeviceArray, int, type KernelArray } from "@tenel/device";
import type { Grid } from "@tenel/ndarray";

export type Source = (x: number, y: number, z: number, t: number) => number;

interface Sampling {
  readonly target: KernelArray;
  readonly source: Source;
  readonly first: readonly number[];
  readonly spacing: number;
  readonly nx: number;
  readonly ny: number;
  readonly time: number;
}

const sampleKernel = (i: number, j: number, k: number, args: Sampling): void => {
  const [x, y, z] = [i, j, k].map((index, axis) => args.first[axis] + index * args.spacing);
  args.target[i + args.nx * (j + args.ny * k)] = args.source(x, y, z, args.time);
};

/** Axes that the grid lacks have the coordinate 0. */
export function sampleSource(target: DeviceArray, grid: Grid, source: Source, time: number): void {
  const [nx, ny = 1, nz = 1] = grid.shape;
  const first = [...grid.position(0), 0, 0].slice(0, 3);
  const args = { target, source, first, spacing: grid.spacing, nx: int(nx), ny: int(ny), time };
  target.device.parallelFor([nx, ny, nz], sampleKernel, args);
}
