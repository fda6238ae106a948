import type { Executable, Launch } from "../backend.ts";
import { remember } from "../kernel-cache.ts";
import type { Block, Paged, PageTable } from "./pages.ts";
import type { Queue } from "./queue.ts";
import { firstArrayWord, firstScalarWord, parameterWords, type Routine } from "./routine.ts";
import { linkModule, type Module } from "./wgsl-module.ts";

interface Pipeline {
  readonly pipeline: GPUComputePipeline;
  readonly layout: GPUBindGroupLayout;
  /** By the blocks that they bind. */
  readonly bindGroups: Map<string, GPUBindGroup>;
}

const computeStage = 4;
const maxBindGroups = 256;
/** Indices are flattened into 32 bits, and the last row of workgroups may overshoot. */
const maxIndices = 2 ** 32 - 2 ** 23;

/** Turns routines into pipelines, one for each way in which their arrays share buffers. */
export class Launcher {
  readonly #queue: Queue;
  readonly #pages: PageTable;
  readonly #bySource = new Map<string, Pipeline>();

  constructor(queue: Queue, pages: PageTable) {
    this.#queue = queue;
    this.#pages = pages;
  }

  prepare(routine: Routine): Executable<Paged> {
    const variants = new Map<string, Pipeline>();
    const words = new Int32Array(parameterWords(routine));
    const reals = new Float32Array(words.buffer);
    const slots = [...routine.uses.keys()];
    const run = ({ extents, arrays, scalars }: Launch<Paged>): void => {
      const groups = Math.ceil(countIndices(extents) / routine.indicesPerGroup);
      const pieces = slots.map((slot) => this.#pages.piecesOf(arrays[slot]));
      const blocks = this.#pages.gather(pieces.flat().map(({ page }) => page));
      const bindings = pieces.map((list) => list.map(({ page }) => blocks.indexOf(page.block)));
      const variant = remember(variants, bindings.join(";"), () => {
        const placement = new Map(slots.map((slot, at) => [slot, bindings[at]]));
        const module = linkModule(routine, placement, this.#pages.limits.pageLength);
        return remember(this.#bySource, module.source, () => this.#build(module));
      });
      for (let axis = 0; axis < 3; axis++) words[axis] = extents[axis] ?? 1;
      routine.scalars.forEach((type, slot) => {
        (type === "real" ? reals : words)[firstScalarWord + slot] = scalars[slot];
      });
      pieces.forEach((list, at) => {
        const word = firstArrayWord(routine, slots[at]);
        words[word] = list[0].page.start + list[0].offset;
        words[word + 1] = list[list.length - 1].page.start;
      });
      const bindGroup = this.#bind(variant, blocks, words.byteLength);
      this.#queue.dispatch(variant.pipeline, bindGroup, words, groups);
    };
    return { run };
  }

  #build({ source, isWritten }: Module): Pipeline {
    const { gpu } = this.#queue;
    const buffers: GPUBufferBindingLayout[] = [
      ...isWritten.map((writes) => ({ type: writes ? "storage" : "read-only-storage" }) as const),
      { type: "uniform", hasDynamicOffset: true },
    ];
    const layout = gpu.createBindGroupLayout({
      entries: buffers.map((buffer, binding) => ({ binding, visibility: computeStage, buffer })),
    });
    const pipeline = gpu.createComputePipeline({
      layout: gpu.createPipelineLayout({ bindGroupLayouts: [layout] }),
      compute: { module: gpu.createShaderModule({ code: source }) },
    });
    return { pipeline, layout, bindGroups: new Map() };
  }

  #bind({ layout, bindGroups }: Pipeline, blocks: readonly Block[], size: number): GPUBindGroup {
    if (bindGroups.size > maxBindGroups) bindGroups.clear();
    return remember(bindGroups, blocks.map(({ id }) => id).join(), () => {
      const { gpu, parameters } = this.#queue;
      const resources = [...blocks.map(({ buffer }) => ({ buffer })), { buffer: parameters, size }];
      const entries = resources.map((resource, binding) => ({ binding, resource }));
      return gpu.createBindGroup({ layout, entries });
    });
  }
}

function countIndices(extents: readonly number[]): number {
  const count = extents.reduce((product, extent) => product * extent);
  if (count <= maxIndices) return count;
  throw new RangeError(
    `a launch on WebGPU has at most ${maxIndices} indices, not [${extents}]; split it in several`,
  );
}
