import { mat4 } from "gl-matrix";
import type { Camera } from "../protocol.ts";

/** An orthographic camera, and its picture. */
export interface Lens {
  readonly view: mat4;
  /** To depths from 0 to 1. */
  readonly projection: mat4;
  readonly width: number;
  readonly height: number;
  /** Pixels per CSS pixel. */
  readonly density: number;
}

const margin = 1.08;
const mostPixels = 2.5e6;
/** The browser scales the picture down, which smooths its edges. */
const leastDensity = 2;

export function lensOf(camera: Camera, reach: readonly [number, number]): Lens {
  const { azimuth, elevation, zoom, pan, size, pixelRatio } = camera;
  const density = Math.min(
    Math.max(pixelRatio, leastDensity),
    Math.sqrt(mostPixels / (size[0] * size[1])),
  );
  const [width, height] = size.map((side) => Math.max(1, Math.round(side * density)));
  const aspect = width / height;
  const half = (margin * Math.max(reach[0] / aspect, reach[1])) / zoom;
  const view = mat4.fromTranslation(mat4.create(), [half * pan[0], half * pan[1], 0]);
  mat4.rotateX(view, view, elevation - Math.PI / 2);
  mat4.rotateZ(view, view, -azimuth);
  const projection = mat4.orthoZO(
    mat4.create(),
    -half * aspect,
    half * aspect,
    -half,
    half,
    -1.2,
    1.2,
  );
  return { view, projection, width, height, density };
}
