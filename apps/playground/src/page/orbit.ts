import type { Camera } from "../protocol.ts";
import { button } from "./controls.ts";
import { arrowOf, h, onResize } from "./dom.ts";
import type { Link } from "./link.ts";
import { Screen } from "./screen.ts";

type Pose = Omit<Camera, "size" | "pixelRatio">;

export const oblique: Pose = { azimuth: 0.5, elevation: 0.62, zoom: 1, pan: [0, 0] };
export const overhead: Pose = { ...oblique, azimuth: 0, elevation: Math.PI / 2 };

/** What a key press counts as, in pixels of dragging. */
const keyStep = 24;
const radiansPerPixel = 0.008;
const zoomStep = 1.25;

/** A picture of something in space, which can be turned, moved and enlarged. */
export class Orbit {
  readonly element: HTMLElement;
  readonly #link: Link;
  #home = oblique;
  #pose = oblique;

  constructor(link: Link, label: string) {
    const screen = new Screen(
      `${label}. Arrow keys turn it, or with Shift move it; plus and minus zoom.`,
    );
    const { canvas } = screen;
    const tools = [
      Object.assign(
        button("+", () => this.#zoom(zoomStep)),
        { ariaLabel: "Zoom in" },
      ),
      Object.assign(
        button("−", () => this.#zoom(1 / zoomStep)),
        { ariaLabel: "Zoom out" },
      ),
      button("Reset view", () => this.#move(this.#home)),
    ];
    this.#link = link;
    this.element = h("div", "orbit", canvas, h("div", "tools", ...tools));
    link.listen({ picture: ({ image }) => screen.show(image) });
    onResize(this.element, () => this.#move({}));

    canvas.onpointerdown = (down) => {
      let last = down;
      canvas.setPointerCapture(down.pointerId);
      canvas.onpointermove = (event) => {
        if (event.pointerId !== down.pointerId || !canvas.hasPointerCapture(down.pointerId)) return;
        this.#drag(event.clientX - last.clientX, last.clientY - event.clientY, event.shiftKey);
        last = event;
      };
    };
    canvas.onkeydown = (event) => {
      const arrow = arrowOf(event);
      if (event.ctrlKey || event.metaKey || event.altKey) return;
      if (arrow) this.#drag(keyStep * arrow[0], keyStep * arrow[1], event.shiftKey);
      else if ("+=-".includes(event.key)) this.#zoom(event.key === "-" ? 1 / zoomStep : zoomStep);
      else return;
      event.preventDefault();
    };
    canvas.onwheel = (event) => {
      // Until the picture is chosen, the wheel scrolls the page.
      if (document.activeElement !== canvas && !event.ctrlKey) return;
      event.preventDefault();
      this.#zoom(zoomStep ** (-Math.sign(event.deltaY) / 2));
    };
  }

  /** The pose to start from. Giving the same one again keeps the user's. */
  set home(pose: Pose) {
    if (pose !== this.#home) this.#move(pose);
    this.#home = pose;
  }

  #drag(right: number, up: number, isPanning: boolean): void {
    const { azimuth, elevation, pan } = this.#pose;
    const half = this.element.clientHeight / 2;
    const tilted = Math.max(-Math.PI / 2, Math.min(Math.PI / 2, elevation - radiansPerPixel * up));
    this.#move(
      isPanning
        ? { pan: [pan[0] + right / half, pan[1] + up / half] }
        : { azimuth: azimuth - radiansPerPixel * right, elevation: tilted },
    );
  }

  #zoom(by: number): void {
    const { zoom: before, pan } = this.#pose;
    const zoom = Math.max(0.3, Math.min(100, before * by));
    this.#move({ zoom, pan: [(pan[0] * zoom) / before, (pan[1] * zoom) / before] });
  }

  #move(change: Partial<Pose>): void {
    this.#pose = { ...this.#pose, ...change };
    const size = [this.element.clientWidth, this.element.clientHeight] as const;
    if (size[0] > 0)
      this.#link.send("camera", { ...this.#pose, size, pixelRatio: devicePixelRatio });
  }
}
