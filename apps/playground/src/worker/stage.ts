import { lensOf } from "../drawing/lens.ts";
import type { Painter, Scene } from "../drawing/painter.ts";
import type { Camera, ColourBar } from "../protocol.ts";
import { reply } from "./reply.ts";

/** Draws a scene again whenever it or the camera has changed. */
export class Stage {
  readonly #painter: Painter;
  #camera: Camera | undefined;
  #shown: { scene: Scene; bar?: ColourBar } | undefined;
  #isStale = false;

  constructor(painter: Painter) {
    this.#painter = painter;
  }

  aim(camera: Camera): void {
    this.#camera = camera;
    this.#isStale = true;
  }

  show(scene: Scene, bar?: ColourBar): void {
    this.#shown = { scene, bar };
    this.#isStale = true;
  }

  async paint(): Promise<void> {
    if (!this.#isStale || !this.#camera || !this.#shown) return;
    this.#isStale = false;
    const { scene, bar } = this.#shown;
    const image = await this.#painter.paintScene(scene, lensOf(this.#camera, scene.reach));
    reply("picture", { image, bar });
  }
}
