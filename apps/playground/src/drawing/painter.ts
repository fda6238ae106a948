import type { Range } from "@tenel/cases";
import type { DeviceArray } from "@tenel/device";
import type { Lens } from "./lens.ts";
import type { Palette } from "./palette.ts";

/** What stands in place of a source where a pixel has no value. */
export const noSource = { solid: -1, blank: -2 } as const;

/** A plane of values on a device, row by row from the bottom. */
export interface Slice {
  readonly shape: readonly [number, number];
  readonly values: DeviceArray<"f32">;
  /** For each pixel, the element of a field that it shows, or one of `noSource`. */
  readonly sources: DeviceArray<"i32">;
  readonly range: Range;
  readonly palette: Palette;
}

/** The numbers of one corner of a face, and of one stroke. */
export const stride = 8;

export interface Finish {
  /** The brightness of a face that no light reaches. */
  readonly ambient: number;
  /** The strength of highlights. */
  readonly gloss: number;
}

/** Things to draw, within the unit sphere. A shade is an index into the palette. */
export interface Scene {
  /** Three for each triangle: a point and its shade, then a normal and a spare number. */
  readonly corners: Float32Array<ArrayBuffer>;
  /** Each is a point and its shade, then another point and a width in CSS pixels. */
  readonly strokes: Float32Array<ArrayBuffer>;
  readonly palette: Palette;
  readonly finish: Finish;
  /** The half width and half height that a picture needs to hold it. */
  readonly reach: readonly [number, number];
}

/** As the camera sees it. A face that is turned to the camera has its palette's very colour. */
export const lighting = {
  light: [-0.48, 0.36, 0.8],
  mirror: [-0.253, 0.1897, 0.9487],
  /** In depth, per pixel of a stroke's width. */
  lift: 1e-3,
} as const;

export interface Painter {
  /** With `zoom` pixels for each of the slice's, along both axes. */
  paintSlice(slice: Slice, zoom: number): Promise<ImageBitmap>;
  paintScene(scene: Scene, lens: Lens): Promise<ImageBitmap>;
}
