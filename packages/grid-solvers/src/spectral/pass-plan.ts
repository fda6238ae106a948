import { type Device, type Int, int, type Precision } from "@tenel/device";
import type { Grid } from "@tenel/ndarray";
import type { Pass } from "./pass-kernels.ts";

interface PassPlan {
  readonly range: readonly [number, number];
  readonly layout: Record<Exclude<keyof Pass, "axis" | "scratch">, Int>;
  readonly scratchLength: number;
}

/** How many neighbouring threads of a GPU should read neighbouring elements. */
const gpuBundle = 32;

/**
 * Shares out the lines along an axis. A CPU gets one worker for each thread, which uses its scratch
 * memory again and again; a GPU gets one for each pair of bundles.
 */
export function planPass(device: Device, grid: Grid, axis: number, precision: Precision): PassPlan {
  const { shape, size } = grid;
  const stride = shape.slice(0, axis).reduce((product, sites) => product * sites, 1);
  const lines = size / shape[axis];
  const row = axis === 0 ? lines : stride;
  const isCpu = device.backend !== "webgpu";
  const lanes = device.lanes(precision);
  const width = bundleWidth(row, isCpu ? lanes : gpuBundle);
  const pairs = Math.ceil(lines / width / 2);
  const workers = isCpu ? Math.min(pairs, device.threads) : pairs;
  const pitch = Math.ceil(width / lanes) * lanes;
  const layout = {
    stride: int(stride),
    width: int(width),
    bundlesPerRow: int(row / width),
    rowStride: int(stride * shape[axis]),
    bundles: int(lines / width),
    pairsPerWorker: int(Math.ceil(pairs / workers)),
    pitch: int(pitch),
  };
  return { range: [width, workers], layout, scratchLength: 4 * workers * shape[axis] * pitch };
}

/** The narrowest divisor of a row of lines that leaves few lanes of its vectors empty. */
function bundleWidth(row: number, lanes: number): number {
  if (row % lanes === 0) return lanes;
  for (let width = 1; width < row; width++) {
    if (row % width === 0 && width >= 0.85 * Math.ceil(width / lanes) * lanes) return width;
  }
  return row;
}
