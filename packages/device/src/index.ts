export type { BackendName } from "./backend.ts";
export type { Communicator, Transfer } from "./communicator.ts";
export type { BackendStatus, DeviceOptions } from "./create-device.ts";
export { createDevice, probeBackends } from "./create-device.ts";
export type { Device, Inspection, LaunchOptions } from "./device.ts";
export type { DeviceArray } from "./device-array.ts";
export type { ElementType, HostArray, Precision } from "./element-types.ts";
export { bytesPerElement } from "./element-types.ts";
export { DeviceError, KernelError } from "./errors.ts";
export { formatBytes } from "./heap.ts";
/** @internal */
export * from "./internal.ts";
export type { Argument, Int, KernelArray, KernelConvertible } from "./kernel.ts";
export { atomicAdd, int } from "./kernel.ts";
export type { Resource } from "./owner.ts";
export { Owner } from "./owner.ts";
export { portable } from "./portable.ts";
export type { Shader, ShaderFunction } from "./webgpu/shader.ts";
