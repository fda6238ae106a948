import type { Film } from "@tenel/cases";
import type { DeviceArray } from "@tenel/device";
import type { Model, ModelState, Stateful } from "@tenel/time-stepping";
import { outlineOf, traced } from "../plane-outline.ts";
import type { Slice } from "./slice.ts";

/** A membrane or an interface: the zero level of a field at the sites. */
export interface Outlined {
  readonly name: string;
  /** The field at the present time. */
  levels(): DeviceArray;
}

export interface FramesOptions {
  /** Of the run, in s. */
  readonly end: number;
  readonly slice: Slice;
  /** Non-zero at the sites in bodies. */
  readonly solid: ArrayLike<number>;
  readonly outlined: readonly Outlined[];
}

type Frame = {
  readonly time: number;
  readonly speed: Float32Array;
  readonly outlines: Readonly<Record<number, { x: Float64Array; y: Float64Array }>>;
};

const mostFrames = 12;
/** Along the longer side of a frame. */
const mostPixels = 320;

/**
 * The speed and the outlines at up to twelve even times. A run that is resumed with a later end
 * drops every other frame whenever it has too many.
 */
export class Frames implements Stateful {
  /** A time between samples that meets every frame, in s. */
  readonly sampleEvery: number;
  readonly #model: Model;
  readonly #options: FramesOptions;
  readonly #shape: readonly [number, number];
  #interval: number;
  #frames: Frame[] = [];

  constructor(model: Model, options: FramesOptions) {
    const { shape } = options.slice.grid;
    const scale = Math.min(1, mostPixels / Math.max(...shape));
    this.#model = model;
    this.#options = options;
    this.#shape = [Math.ceil(scale * shape[0]), Math.ceil(scale * shape[1])];
    this.#interval = options.end / (mostFrames - 1);
    this.sampleEvery = this.#interval / 20;
  }

  /** Takes a frame, if one is due. */
  async sample(): Promise<void> {
    const tick = (time: number): number => Math.floor((time * (1 + 1e-9)) / this.#interval);
    const last = this.#frames.at(-1);
    if (last && tick(this.#model.time) <= tick(last.time)) return;
    this.#frames.push(await this.#take());
    if (this.#frames.length <= mostFrames) return;
    this.#frames = this.#frames.filter((_, index) => index % 2 === 0);
    this.#interval *= 2;
  }

  /** The frames so far, up to the present time. */
  async film(): Promise<Film> {
    const { slice, solid, outlined } = this.#options;
    const isUpToDate = this.#frames.at(-1)?.time === this.#model.time;
    const present = isUpToDate ? [] : [await this.#take()];
    const frames = [...this.#frames.slice(0, mostFrames - present.length), ...present];
    const { min, max } = slice.grid;
    return {
      type: "film",
      title: `Speed and outlines${slice.place}`,
      quantity: { label: "speed", unit: "m/s" },
      axes: slice.axes,
      min: [min[0], min[1]],
      max: [max[0], max[1]],
      shape: this.#shape,
      solid: this.#pixelsOf(slice.cut(solid)).map(Math.round),
      frames: frames.map(({ time, speed, outlines }) => ({
        label: `t = ${Number(time.toPrecision(3))} s`,
        values: speed,
        outlines: outlined.map(({ name }, index) => ({ label: name, ...outlines[index] })),
      })),
    };
  }

  async saveState(): Promise<ModelState> {
    return { interval: this.#interval, frames: Object.fromEntries(this.#frames.entries()) };
  }

  restoreState(state: ModelState): void {
    this.#interval = state.interval as number;
    this.#frames = Object.values(state.frames) as Frame[];
  }

  async #take(): Promise<Frame> {
    const { slice, outlined } = this.#options;
    const cut = async (array: DeviceArray): Promise<Float64Array> => slice.cut(await array.read());
    const velocity: Float64Array[] = [];
    for (const array of this.#model.field("velocity").components) velocity.push(await cut(array));
    const speed = velocity[0].map((_, i) => Math.hypot(...velocity.map((part) => part[i])));
    const outlines: Record<number, Frame["outlines"][number]> = {};
    for (const [index, each] of outlined.entries()) {
      const { x, y } = traced("", outlineOf(slice.grid, await cut(each.levels())));
      outlines[index] = { x: Float64Array.from(x), y: Float64Array.from(y) };
    }
    return { time: this.#model.time, speed: this.#pixelsOf(speed), outlines };
  }

  /** The value at the site nearest to each pixel. */
  #pixelsOf(values: Float64Array): Float32Array {
    const [[width, height], [nx, ny]] = [this.#shape, this.#options.slice.grid.shape];
    return new Float32Array(width * height).map((_, pixel) => {
      const i = Math.floor((((pixel % width) + 0.5) * nx) / width);
      const j = Math.floor(((Math.floor(pixel / width) + 0.5) * ny) / height);
      return values[i + nx * j];
    });
  }
}
