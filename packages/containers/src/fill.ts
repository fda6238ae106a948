import { type DeviceArray, int, type KernelArray } from "@tenel/device";

const fillKernel = (i: number, { target, value }: { target: KernelArray; value: number }): void => {
  target[i] = value;
};

/** Sets every element of an array or a view. */
export function fill(target: DeviceArray, value: number): void {
  const typed = target.type === "i32" ? int(value) : value;
  target.device.parallelFor(target.length, fillKernel, { target, value: typed });
}
