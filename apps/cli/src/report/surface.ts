import { type Colour, html, type Markup, type SurfaceView } from "@tenel/cases";
import { renderFigure, spanWidths } from "./figure.ts";
import { pngUrl } from "./png.ts";

/** Of the square picture on the page, in pixels. */
const side = 360;
/** Finer than the page, so that the browser smooths the outline. */
const resolution = 576;
const elevation = Math.PI / 6;
/** Towards the light: to the right, upwards and to the viewer. */
const light = [-0.45, 0.55, Math.sqrt(1 - 0.45 ** 2 - 0.55 ** 2)];
/** Palette index 0 is the background, and the others are shades. */
const shades = 255;

/** An orthographic view with smooth shading. */
export function renderSurface({ title, caption, points, triangles }: SurfaceView): Markup {
  const seen = project(points);
  const pixels = paint(seen, illuminate(seen, triangles), triangles);
  const palette: Colour[] = [[255, 255, 255, 0]];
  for (let shade = 0; shade < shades; shade++) {
    const lit = shade / (shades - 1);
    const gloss = 60 * lit ** 24;
    palette.push([
      70 + 125 * lit ** 2 + gloss,
      10 + 70 * lit ** 3 + gloss,
      20 + 55 * lit ** 3 + gloss,
      255,
    ]);
  }
  const drawing = html`<image x="${(spanWidths.half - side) / 2}" width="${side}" height="${side}"
href="${pngUrl(resolution, pixels, palette)}"/>`;
  return renderFigure({ title, span: "half", height: side, drawing, caption });
}

/** For each point, how far it lies to the right, upwards and towards the viewer, in pixels. */
function project(points: ArrayLike<number>): Float64Array {
  const [sin, cos] = [Math.sin(elevation), Math.cos(elevation)];
  const seen = new Float64Array(points.length);
  const low = new Float64Array(3).fill(Infinity);
  const high = new Float64Array(3).fill(-Infinity);
  for (let i = 0; i < seen.length; i += 3) {
    seen[i] = points[i];
    seen[i + 1] = sin * points[i + 1] + cos * points[i + 2];
    seen[i + 2] = sin * points[i + 2] - cos * points[i + 1];
  }
  for (let i = 0; i < seen.length; i++) {
    low[i % 3] = Math.min(low[i % 3], seen[i]);
    high[i % 3] = Math.max(high[i % 3], seen[i]);
  }
  const scale = (0.94 * resolution) / Math.max(high[0] - low[0], high[1] - low[1]);
  return seen.map((value, i) => resolution / 2 + scale * (value - (low[i % 3] + high[i % 3]) / 2));
}

/** The brightness of each point, from 0 to 1, by the mean normal of its triangles. */
function illuminate(seen: Float64Array, triangles: ArrayLike<number>): Float64Array {
  const normals = new Float64Array(seen.length);
  for (let t = 0; t < triangles.length; t += 3) {
    const a = 3 * triangles[t];
    const b = 3 * triangles[t + 1];
    const c = 3 * triangles[t + 2];
    for (let axis = 0; axis < 3; axis++) {
      const u = (axis + 1) % 3;
      const v = (axis + 2) % 3;
      const area =
        (seen[b + u] - seen[a + u]) * (seen[c + v] - seen[a + v]) -
        (seen[b + v] - seen[a + v]) * (seen[c + u] - seen[a + u]);
      normals[a + axis] += area;
      normals[b + axis] += area;
      normals[c + axis] += area;
    }
  }
  return new Float64Array(seen.length / 3).map((_, point) => {
    const [x, y, z] = [normals[3 * point], normals[3 * point + 1], normals[3 * point + 2]];
    return 0.5 + (x * light[0] + y * light[1] + z * light[2]) / (2 * Math.hypot(x, y, z));
  });
}

/** The palette index of the nearest triangle at each pixel, from the top row down. */
function paint(
  seen: Float64Array,
  brightness: Float64Array,
  triangles: ArrayLike<number>,
): Uint8Array {
  const pixels = new Uint8Array(resolution ** 2);
  const nearest = new Float32Array(resolution ** 2).fill(-Infinity);
  for (let t = 0; t < triangles.length; t += 3) {
    const a = triangles[t];
    const b = triangles[t + 1];
    const c = triangles[t + 2];
    const x0 = seen[3 * a];
    const y0 = seen[3 * a + 1];
    const bx = seen[3 * b] - x0;
    const by = seen[3 * b + 1] - y0;
    const cx = seen[3 * c] - x0;
    const cy = seen[3 * c + 1] - y0;
    const area = bx * cy - by * cx;
    const right = x0 + Math.max(0, bx, cx);
    const top = y0 + Math.max(0, by, cy);
    for (let y = Math.ceil(y0 + Math.min(0, by, cy)); y <= top; y++) {
      for (let x = Math.ceil(x0 + Math.min(0, bx, cx)); x <= right; x++) {
        const ofB = ((x - x0) * cy - (y - y0) * cx) / area;
        const ofC = ((y - y0) * bx - (x - x0) * by) / area;
        const ofA = 1 - ofB - ofC;
        // Rounding must not open a crack between two triangles.
        if (!(Math.min(ofA, ofB, ofC) > -1e-9)) continue;
        const pixel = (resolution - 1 - y) * resolution + x;
        const depth = ofA * seen[3 * a + 2] + ofB * seen[3 * b + 2] + ofC * seen[3 * c + 2];
        if (depth <= nearest[pixel]) continue;
        nearest[pixel] = depth;
        const lit = ofA * brightness[a] + ofB * brightness[b] + ofC * brightness[c];
        pixels[pixel] = 1 + Math.round((shades - 1) * lit);
      }
    }
  }
  return pixels;
}
