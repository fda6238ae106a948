import { createDevice, type Device, DeviceError } from "@tenel/device";
import { rasteriseScene } from "../drawing/cpu-scene.ts";
import { rasteriseSlice } from "../drawing/cpu-slice.ts";
import { GpuPainter } from "../drawing/gpu-painter.ts";
import type { Painter } from "../drawing/painter.ts";
import type { BackendChoice } from "../protocol.ts";
import { reply } from "./reply.ts";

const cpuPainter: Painter = {
  paintSlice: async (slice, zoom) => createImageBitmap(await rasteriseSlice(slice, zoom)),
  paintScene: (scene, lens) => createImageBitmap(rasteriseScene(scene, lens)),
};

/** What a worker computes and draws with. */
export class Platform {
  readonly painter: Painter;
  readonly #device: Device;
  readonly #threads: number;
  #cpu: Device | undefined;

  private constructor(device: Device, threads: number) {
    const { gpu } = device;
    this.#device = device;
    this.#threads = threads;
    this.painter = gpu ? new GpuPainter(device, gpu) : cpuPainter;
    gpu?.device.lost.then(({ message }) => reply("lost", message));
  }

  static async open(choice: BackendChoice, threads: number): Promise<Platform> {
    const backend = choice === "automatic" ? undefined : choice;
    const device = await createDevice({ backend, threads }).catch((error) => {
      if (backend !== "webgpu" || !(error instanceof DeviceError)) throw error;
      reply("failure", `${error.message}; WebAssembly is used instead`);
      return createDevice({ backend: "wasm", threads });
    });
    const platform = new Platform(device, threads);
    platform.announce(device);
    return platform;
  }

  /** WebGPU has no f64, so a case that needs it runs on WebAssembly. */
  async deviceFor(needsF64: boolean): Promise<Device> {
    if (!needsF64 || this.#device.precision === "f64") return this.#device;
    this.#cpu ??= await createDevice({ backend: "wasm", threads: this.#threads });
    return this.#cpu;
  }

  /** Tells the page what is in use. Without a device, the work is plain JavaScript. */
  announce(device: Device | undefined): void {
    const draws = this.#device.gpu ? "WebGPU" : "the CPU";
    const count = `${device?.threads} thread${device?.threads === 1 ? "" : "s"}`;
    const wasm = `WebAssembly with ${count}${device === this.#cpu ? " (WebGPU has no f64)" : ""}`;
    const computes = !device ? "the CPU" : device.gpu ? "WebGPU" : wasm;
    reply("backend", { computes, draws, detail: (device ?? this.#device).description });
  }
}
