import type { Device } from "@tenel/device";
import { sceneSource, sliceSource } from "@tenel/shaders";
import type { Lens } from "./lens.ts";
import { lighting, type Painter, type Scene, type Slice, stride } from "./painter.ts";
import { levels, type Palette, shades } from "./palette.ts";

type Access = NonNullable<Device["gpu"]>;

const usage = { copyTarget: 8, vertex: 32, uniform: 64, storage: 128, attachment: 16 };
const format = "rgba8unorm";
const depthFormat = "depth24plus";

/** Draws with the GPU that a device computes on. */
export class GpuPainter implements Painter {
  readonly #device: Device;
  readonly #access: Access;
  readonly #gpu: GPUDevice;
  readonly #canvas = new OffscreenCanvas(1, 1);
  readonly #context = this.#canvas.getContext("webgpu") as GPUCanvasContext;
  readonly #parameters: GPUBuffer;
  readonly #palette: GPUBuffer;
  readonly #pipelines = new Map<string, GPURenderPipeline>();
  #uploaded: { scene: Scene; corners: GPUBuffer; strokes: GPUBuffer } | undefined;
  #depths: GPUTexture | undefined;

  constructor(device: Device, access: Access) {
    this.#device = device;
    this.#access = access;
    this.#gpu = access.device;
    this.#context.configure({ device: this.#gpu, format, alphaMode: "premultiplied" });
    this.#parameters = this.#buffer(256, usage.uniform);
    this.#palette = this.#buffer(1024, usage.storage);
  }

  paintSlice(slice: Slice, zoom: number): Promise<ImageBitmap> {
    const { shape, range, palette } = slice;
    const [values, sources] = [slice.values, slice.sources].map(this.#access.locate);
    const words = Int32Array.of(
      ...shape,
      values.firstElement,
      sources.firstElement,
      0,
      0,
      0,
      shades.solid,
    );
    new Float32Array(words.buffer).set(
      [range[0], (levels - 1) / (range[1] - range[0]), levels - 1],
      4,
    );
    this.#prepare(zoom * shape[0], zoom * shape[1], words.buffer, palette);
    return this.#paint(undefined, (pass) => {
      this.#use(pass, this.#pipeline(sliceSource, ""), values.buffer, sources.buffer);
      pass.draw(3);
    });
  }

  paintScene(scene: Scene, lens: Lens): Promise<ImageBitmap> {
    const { view, projection, width, height, density } = lens;
    const { light, mirror, lift } = lighting;
    const { ambient, gloss } = scene.finish;
    const numbers = [...view, ...projection, ...light, ambient, ...mirror, gloss];
    const { buffer } = Float32Array.of(...numbers, width, height, density, lift);
    this.#prepare(width, height, buffer, scene.palette);
    const { corners, strokes } = this.#upload(scene);
    if (this.#depths?.width !== width || this.#depths.height !== height) {
      this.#depths?.destroy();
      const size = [width, height];
      this.#depths = this.#gpu.createTexture({
        size,
        format: depthFormat,
        usage: usage.attachment,
      });
    }
    return this.#paint(this.#depths, (pass) => {
      this.#use(pass, this.#pipeline(sceneSource, "face_"));
      pass.setVertexBuffer(0, corners);
      pass.draw(scene.corners.length / stride);
      this.#use(pass, this.#pipeline(sceneSource, "stroke_"));
      pass.setVertexBuffer(0, strokes);
      pass.draw(4, scene.strokes.length / stride);
    });
  }

  #buffer(size: number, use: number): GPUBuffer {
    return this.#gpu.createBuffer({ size, usage: use | usage.copyTarget });
  }

  #upload(scene: Scene): { corners: GPUBuffer; strokes: GPUBuffer } {
    if (this.#uploaded?.scene === scene) return this.#uploaded;
    this.#uploaded?.corners.destroy();
    this.#uploaded?.strokes.destroy();
    const [corners, strokes] = [scene.corners, scene.strokes].map((numbers) => {
      const buffer = this.#buffer(Math.max(4 * stride, numbers.byteLength), usage.vertex);
      this.#gpu.queue.writeBuffer(buffer, 0, numbers);
      return buffer;
    });
    this.#uploaded = { scene, corners, strokes };
    return this.#uploaded;
  }

  #prepare(width: number, height: number, parameters: ArrayBuffer, palette: Palette): void {
    const canvas = this.#canvas;
    if (canvas.width !== width || canvas.height !== height)
      Object.assign(canvas, { width, height });
    this.#gpu.queue.writeBuffer(this.#parameters, 0, parameters);
    this.#gpu.queue.writeBuffer(this.#palette, 0, palette);
  }

  /** Of the entry points `corner` and `colour` with this prefix. */
  #pipeline(code: string, prefix: "" | "face_" | "stroke_"): GPURenderPipeline {
    const known = this.#pipelines.get(prefix);
    if (known) return known;
    const module = this.#gpu.createShaderModule({ code });
    const isStroke = prefix === "stroke_";
    const layout: GPUVertexBufferLayout = {
      arrayStride: 4 * stride,
      stepMode: isStroke ? "instance" : "vertex",
      attributes: [0, 1].map((at) => ({
        shaderLocation: at,
        offset: 16 * at,
        format: "float32x4",
      })),
    };
    const pipeline = this.#gpu.createRenderPipeline({
      layout: "auto",
      vertex: { module, entryPoint: `${prefix}corner`, buffers: prefix ? [layout] : [] },
      fragment: { module, entryPoint: `${prefix}colour`, targets: [{ format }] },
      primitive: { topology: isStroke ? "triangle-strip" : "triangle-list" },
      depthStencil: prefix
        ? { format: depthFormat, depthWriteEnabled: true, depthCompare: "less" }
        : undefined,
    });
    this.#pipelines.set(prefix, pipeline);
    return pipeline;
  }

  #use(pass: GPURenderPassEncoder, pipeline: GPURenderPipeline, ...arrays: GPUBuffer[]): void {
    const buffers = [this.#parameters, this.#palette, ...arrays];
    const entries = buffers.map((buffer, binding) => ({ binding, resource: { buffer } }));
    pass.setPipeline(pipeline);
    pass.setBindGroup(
      0,
      this.#gpu.createBindGroup({ layout: pipeline.getBindGroupLayout(0), entries }),
    );
  }

  async #paint(
    depths: GPUTexture | undefined,
    draw: (pass: GPURenderPassEncoder) => void,
  ): Promise<ImageBitmap> {
    const encoder = this.#gpu.createCommandEncoder();
    const view = this.#context.getCurrentTexture().createView();
    const pass = encoder.beginRenderPass({
      colorAttachments: [{ view, loadOp: "clear", storeOp: "store" }],
      depthStencilAttachment: depths && {
        view: depths.createView(),
        depthClearValue: 1,
        depthLoadOp: "clear",
        depthStoreOp: "discard",
      },
    });
    draw(pass);
    pass.end();
    this.#gpu.queue.submit([encoder.finish()]);
    try {
      return this.#canvas.transferToImageBitmap();
    } finally {
      // This keeps pictures from piling up, and reports a lost GPU in place of what it causes.
      await this.#device.finish();
    }
  }
}
