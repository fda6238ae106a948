/**
 * The layout of a checkpoint; docs/checkpoints.md describes it. Numbers are little-endian, as on
 * every machine that runs WebAssembly or WebGPU.
 */
import type { ElementType } from "@tenel/device";

export const magic = "TENELCKP";
export const formatVersion = 1;
/** The magic, the version, the length of the header and the checksum of version and header. */
export const preambleBytes = 20;

/** One value of a state, in the JSON header. A number is text, so that -0 and NaN survive. */
export type Node =
  | { readonly number: string }
  | { readonly text: string }
  | { readonly array: ElementType; readonly length: number }
  | { readonly entries: readonly (readonly [name: string, value: Node])[] };

export const arrayTypes = { f32: Float32Array, f64: Float64Array, i32: Int32Array } as const;

/** A checkpoint cannot be used. */
export class CheckpointError extends Error {
  override readonly name = "CheckpointError";
}
