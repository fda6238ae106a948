import { readdirSync } from "node:fs";
import type { Backend, BackendOptions } from "../backend.ts";
import { openWebGpu, unavailable } from "./webgpu-backend.ts";

/** Node aborts if this is collected while any of its devices lives. */
let implementation: Promise<GPU> | undefined;

/** Opens WebGPU through Dawn, from the optional `webgpu` package. */
export async function openNodeGpu(options: BackendOptions): Promise<Backend> {
  // Dawn's search for drivers takes time and prints their complaints, so spare it where it must fail.
  if (process.platform === "linux" && !hasGpuNode()) {
    const namesDriver = process.env.VK_DRIVER_FILES || process.env.VK_ICD_FILENAMES;
    if (options.hardwareOnly || !namesDriver) {
      throw unavailable(
        "this machine has no GPU; to emulate one, set VK_ICD_FILENAMES to a software Vulkan " +
          "driver, such as Chromium's vk_swiftshader_icd.json",
      );
    }
  }
  return openWebGpu(await loadDawn(), options);
}

export function loadDawn(): Promise<GPU> {
  // Without a desktop session, Mesa's layer for choosing a GPU prints errors and does no good.
  if (!process.env.XDG_RUNTIME_DIR) process.env.NODEVICE_SELECT ??= "1";
  // A name that is not a literal keeps the package's global types, and bundlers, out of it.
  const name = "webgpu";
  implementation ??= import(name).then(
    (dawn: { create(options: string[]): GPU }) => dawn.create([]),
    (error: Error) => {
      const [reason] = error.message.split("\n");
      throw unavailable(`the optional package "webgpu" does not load (${reason}); install it`);
    },
  );
  return implementation;
}

/** Whether Linux shows a GPU: by the kernel's own drivers, NVIDIA's, Arm's, or through WSL. */
function hasGpuNode(): boolean {
  const list = (folder: string): string[] => {
    try {
      return readdirSync(folder);
    } catch {
      return [];
    }
  };
  const nodes = [...list("/dev"), ...list("/dev/dri")];
  return nodes.some((name) => /^(renderD\d|nvidia\d|nvhost-gpu|mali\d|dxg)/.test(name));
}
