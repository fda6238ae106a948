import { h } from "./dom.ts";

/** A canvas that shows a worker's pictures. It takes the focus, as keys work on it. */
export class Screen {
  readonly canvas: HTMLCanvasElement;
  readonly #context: ImageBitmapRenderingContext;

  constructor(label: string) {
    this.canvas = h("canvas", { tabIndex: 0, role: "application", ariaLabel: label });
    this.#context = this.canvas.getContext("bitmaprenderer") as ImageBitmapRenderingContext;
  }

  show(image: ImageBitmap): void {
    const { canvas } = this;
    const { width, height } = image;
    if (canvas.width !== width || canvas.height !== height)
      Object.assign(canvas, { width, height });
    this.#context.transferFromImageBitmap(image);
  }
}
