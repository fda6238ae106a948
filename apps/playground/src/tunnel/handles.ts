import type { Bounds } from "@tenel/geometry";
import { arrowOf, h } from "../page/dom.ts";
import type { TunnelLayout } from "../protocol.ts";
import type { Plane } from "./plane.ts";

/** How long a body waits for the next key press before the flow starts again, in ms. */
const patience = 400;

/** A button over each body, which drags it or moves it by the arrow keys. */
export class Handles {
  readonly element = h("div", "handles");
  readonly #onMove: (body: string, centre: readonly number[]) => void;
  /** They outlast a layout, and so keep the focus. */
  #buttons = new Map<string, HTMLButtonElement>();
  /** Bodies that the user still holds. */
  readonly #held = new Set<string>();

  constructor(onMove: (body: string, centre: readonly number[]) => void) {
    this.#onMove = onMove;
  }

  show(layout: TunnelLayout, plane: Plane): void {
    const former = this.#buttons;
    this.#buttons = new Map();
    for (const { name, bounds } of layout.bodies) {
      if (!bounds) continue;
      const handle = former.get(name) ?? this.element.appendChild(h("button", { type: "button" }));
      former.delete(name);
      this.#buttons.set(name, handle);
      if (!this.#held.has(name)) this.#wire(handle, name, bounds, layout, plane);
    }
    for (const [name, handle] of former) {
      handle.remove();
      this.#held.delete(name);
    }
  }

  #wire(
    handle: HTMLElement,
    name: string,
    bounds: Bounds,
    layout: TunnelLayout,
    { axes }: Plane,
  ): void {
    const { min, max, spacing } = layout;
    const centre = min.map((_, axis) => (bounds.min[axis] + bounds.max[axis]) / 2);
    const share = (axis: number, length: number): string =>
      `${(100 * length) / (max[axis] - min[axis])}%`;
    const place = (point: readonly number[]): void => {
      for (const [i, axis] of axes.entries()) {
        centre[axis] = Math.max(min[axis], Math.min(max[axis], point[i]));
        const half = (bounds.max[axis] - bounds.min[axis]) / 2;
        const [low, high] = [
          Math.max(min[axis], centre[axis] - half),
          Math.min(max[axis], centre[axis] + half),
        ];
        handle.style[i === 0 ? "left" : "bottom"] = share(axis, low - min[axis]);
        handle.style[i === 0 ? "width" : "height"] = share(axis, high - low);
      }
    };
    const present = (): number[] => axes.map((axis) => centre[axis]);
    const release = (): void => {
      if (this.#held.delete(name)) this.#onMove(name, centre);
    };
    place(present());
    handle.ariaLabel = `Move ${name} with the arrow keys`;
    handle.title = name;

    let timer: ReturnType<typeof setTimeout> | undefined;
    handle.onkeydown = (event) => {
      const arrow = arrowOf(event);
      if (!arrow) return;
      event.preventDefault();
      this.#held.add(name);
      place(present().map((at, i) => at + arrow[i] * spacing * (event.shiftKey ? 5 : 1)));
      clearTimeout(timer);
      timer = setTimeout(release, patience);
    };
    handle.onpointerdown = (down) => {
      const from = present();
      const sitesPerPixel = layout.shape[axes[0]] / this.element.clientWidth;
      handle.setPointerCapture(down.pointerId);
      handle.onpointermove = ({ clientX, clientY }) => {
        const sites = [clientX - down.clientX, down.clientY - clientY].map((pixels) =>
          Math.round(pixels * sitesPerPixel),
        );
        if (sites.some(Boolean)) this.#held.add(name);
        place(from.map((at, i) => at + sites[i] * spacing));
      };
      handle.onlostpointercapture = () => {
        handle.onpointermove = null;
        release();
      };
    };
  }
}
