import { noSource, type Slice } from "./painter.ts";
import { levels, shades } from "./palette.ts";

/** What shaders/slice.wgsl draws, without a GPU. */
export async function rasteriseSlice(slice: Slice, zoom: number): Promise<ImageData> {
  const { shape, range, palette } = slice;
  const [values, sources] = [await slice.values.read(), await slice.sources.read()];
  const gain = (levels - 1) / (range[1] - range[0]);
  const weights = Float32Array.from(sources, (source) => (source < 0 ? 0 : 1));
  const weighted = values.map((value, i) => weights[i] * (value - range[0]) * gain);
  const image = new ImageData(zoom * shape[0], zoom * shape[1]);
  const pixels = new Uint32Array(image.data.buffer);
  const [across, up] = shape.map((count) => neighboursOf(count, zoom));
  const [sums, totals] = [new Float32Array(shape[0]), new Float32Array(shape[0])];
  const { width, height } = image;
  for (let y = 0; y < height; y++) {
    const [below, above, share] = [up.below[y] * shape[0], up.above[y] * shape[0], up.shares[y]];
    for (let i = 0; i < shape[0]; i++) {
      sums[i] = mix(weighted[below + i], weighted[above + i], share);
      totals[i] = mix(weights[below + i], weights[above + i], share);
    }
    const [row, target] = [up.nearest[y] * shape[0], (height - 1 - y) * width];
    for (let x = 0; x < width; x++) {
      const source = sources[row + across.nearest[x]];
      if (source === noSource.solid) pixels[target + x] = palette[shades.solid];
      if (source < 0) continue;
      const left = across.below[x];
      const right = across.above[x];
      const part = across.shares[x];
      const level = mix(sums[left], sums[right], part) / mix(totals[left], totals[right], part);
      pixels[target + x] = palette[(Math.max(0, Math.min(levels - 1, level)) + 0.5) | 0];
    }
  }
  return image;
}

function mix(a: number, b: number, share: number): number {
  return a + share * (b - a);
}

/** For each of the picture's pixels along an axis, the slice's pixels about it. */
interface Neighbours {
  readonly nearest: Int32Array;
  readonly below: Int32Array;
  readonly above: Int32Array;
  /** The weights of those above. */
  readonly shares: Float32Array;
}

function neighboursOf(count: number, zoom: number): Neighbours {
  const places = Array.from({ length: count * zoom }, (_, i) => (i + 0.5) / zoom - 0.5);
  return {
    nearest: Int32Array.from(places, Math.round),
    below: Int32Array.from(places, (place) => Math.max(0, Math.floor(place))),
    above: Int32Array.from(places, (place) => Math.min(count - 1, Math.floor(place) + 1)),
    shares: Float32Array.from(places, (place) => place - Math.floor(place)),
  };
}
