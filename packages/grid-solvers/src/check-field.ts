import type { DeviceArray, Precision } from "@tenel/device";

/** Kernels do not check bounds, so an array of the wrong length must not reach one. */
export function checkField(name: string, array: DeviceArray, sites: number, type: Precision): void {
  if (array.length === sites && array.type === type) return;
  throw new RangeError(
    `${name} has ${array.length} × ${array.type}; give it one ${type} for each of the grid's ` +
      `${sites} sites, without a halo`,
  );
}
