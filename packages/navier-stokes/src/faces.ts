import type { Device, DeviceArray, Precision } from "@tenel/device";
import type { Grid } from "@tenel/ndarray";

export function faceCounts({ shape, size }: Grid): number[] {
  return shape.map((sites) => size + size / sites);
}

/**
 * For each axis, zeros on the faces normal to it. They are numbered as sites are, with one more
 * along that axis: face i is the low face of site i. The caller disposes of each array.
 */
export function allocateFaces(
  device: Device,
  grid: Grid,
  precision: Precision = device.choosePrecision("f64"),
): DeviceArray[] {
  return faceCounts(grid).map((count) => device.allocate(precision, count));
}
