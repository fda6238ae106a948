import { mat4 } from "gl-matrix";
import type { Lens } from "./lens.ts";
import { type Finish, lighting, type Scene, stride } from "./painter.ts";

interface Target {
  readonly width: number;
  readonly height: number;
  readonly pixels: Uint32Array;
  readonly depths: Float32Array;
}

/** What shaders/scene.wgsl draws, without a GPU. */
export function rasteriseScene(scene: Scene, lens: Lens): ImageData {
  const { width, height, view, projection, density } = lens;
  const image = new ImageData(width, height);
  const pixels = new Uint32Array(image.data.buffer);
  const target = { width, height, pixels, depths: new Float32Array(width * height).fill(1) };
  // This puts the centres of pixels at whole numbers.
  const toPixels = mat4.fromTranslation(mat4.create(), [(width - 1) / 2, (height - 1) / 2, 0]);
  mat4.scale(toPixels, toPixels, [width / 2, -height / 2, 1]);
  mat4.multiply(toPixels, toPixels, projection);
  mat4.multiply(toPixels, toPixels, view);

  const { corners, strokes } = scene;
  const seen = new Float64Array(3 * stride);
  for (let first = 0; first < corners.length; first += seen.length) {
    for (let at = 0; at < seen.length; at += stride) {
      transform(toPixels, corners, first + at, 1, seen, at);
      transform(view, corners, first + at + 4, 0, seen, at + 4);
    }
    fillTriangle(target, seen, scene);
  }
  for (let first = 0; first < strokes.length; first += stride) {
    transform(toPixels, strokes, first, 1, seen, 0);
    transform(toPixels, strokes, first + 4, 1, seen, 4);
    drawStroke(target, seen, scene.palette[Math.round(seen[3])], density);
  }
  return image;
}

/** Takes three numbers as a point (w = 1) or a direction (w = 0), and copies the fourth. */
function transform(
  m: mat4,
  from: Float32Array,
  i: number,
  w: number,
  to: Float64Array,
  j: number,
): void {
  for (let row = 0; row < 3; row++) {
    to[j + row] =
      m[row] * from[i] + m[4 + row] * from[i + 1] + m[8 + row] * from[i + 2] + m[12 + row] * w;
  }
  to[j + 3] = from[i + 3];
}

function fillTriangle(target: Target, seen: Float64Array, { palette, finish }: Scene): void {
  const { width, height, pixels, depths } = target;
  const x0 = seen[0];
  const y0 = seen[1];
  const bx = seen[stride] - x0;
  const by = seen[stride + 1] - y0;
  const cx = seen[2 * stride] - x0;
  const cy = seen[2 * stride + 1] - y0;
  const scale = 1 / (bx * cy - by * cx);
  const left = Math.max(0, Math.ceil(x0 + Math.min(0, bx, cx)));
  const right = Math.min(width - 1, x0 + Math.max(0, bx, cx));
  const bottom = Math.min(height - 1, y0 + Math.max(0, by, cy));
  for (let y = Math.max(0, Math.ceil(y0 + Math.min(0, by, cy))); y <= bottom; y++) {
    for (let x = left; x <= right; x++) {
      const b = ((x - x0) * cy - (y - y0) * cx) * scale;
      const c = ((y - y0) * bx - (x - x0) * by) * scale;
      // Rounding must not open a crack between two triangles.
      if (!(b > -1e-6 && c > -1e-6 && b + c < 1 + 1e-6)) continue;
      const depth = blend(seen, 2, b, c);
      if (depth >= depths[y * width + x]) continue;
      depths[y * width + x] = depth;
      const colour = palette[(blend(seen, 3, b, c) + 0.5) | 0];
      pixels[y * width + x] = illuminate(
        colour,
        blend(seen, 4, b, c),
        blend(seen, 5, b, c),
        blend(seen, 6, b, c),
        finish,
      );
    }
  }
}

/** One of the corners' numbers, where the second and the third corner have these weights. */
function blend(seen: Float64Array, at: number, b: number, c: number): number {
  return (1 - b - c) * seen[at] + b * seen[at + stride] + c * seen[at + 2 * stride];
}

function illuminate(colour: number, x: number, y: number, z: number, finish: Finish): number {
  const { light, mirror } = lighting;
  const { ambient, gloss } = finish;
  const scale = (z < 0 ? -1 : 1) / Math.sqrt(x * x + y * y + z * z);
  const facing = Math.max(0, scale * (x * light[0] + y * light[1] + z * light[2])) / light[2];
  const brightness = ambient + (1 - ambient) * facing;
  let shine = Math.max(0, scale * (x * mirror[0] + y * mirror[1] + z * mirror[2]));
  for (let power = 1; power < 32; power *= 2) shine *= shine;
  let lit = 0xff000000;
  for (let shift = 0; shift < 24; shift += 8) {
    lit |=
      Math.min(255, brightness * ((colour >> shift) & 255) + 255 * gloss * shine + 0.5) << shift;
  }
  return lit;
}

/** Drags a square brush from one end to the other. */
function drawStroke(target: Target, ends: Float64Array, colour: number, density: number): void {
  const { width, height, pixels, depths } = target;
  const [x0, y0, z0, , x1, y1, z1, breadth] = ends;
  const brush = Math.max(1, Math.round(breadth * density));
  const steps = Math.ceil(Math.max(Math.abs(x1 - x0), Math.abs(y1 - y0), 1));
  for (let step = 0; step <= steps; step++) {
    const share = step / steps;
    const left = Math.round(x0 + share * (x1 - x0) - (brush - 1) / 2);
    const top = Math.round(y0 + share * (y1 - y0) - (brush - 1) / 2);
    const depth = z0 + share * (z1 - z0) - lighting.lift * breadth;
    for (let y = Math.max(0, top); y < Math.min(height, top + brush); y++) {
      for (let x = Math.max(0, left); x < Math.min(width, left + brush); x++) {
        if (depth >= depths[y * width + x]) continue;
        depths[y * width + x] = depth;
        pixels[y * width + x] = colour;
      }
    }
  }
}
