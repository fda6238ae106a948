import { bottomAxis, bottomMargin, html, linearScale, outline, sideAxis } from "@tenel/cases";
import { arrowOf, h, onResize } from "../page/dom.ts";
import { Screen } from "../page/screen.ts";
import type { SliceChoice, TunnelLayout } from "../protocol.ts";
import type { Handles } from "./handles.ts";
import type { Plane } from "./plane.ts";

/** In pixels. */
const margin = { top: 8, right: 12 };
const tallest = 400;

/** A plane of the flow to scale, with its axes and a probe. */
export class SliceFigure {
  readonly element: HTMLElement;
  readonly screen = new Screen("The flow. Arrow keys move the probe.");
  readonly #axes = h("div", { ariaHidden: "true" });
  readonly #cross = h("div", { className: "cross", hidden: true });
  readonly #picture: HTMLElement;
  readonly #onChange: () => void;
  #shown: { layout: TunnelLayout; plane: Plane } | undefined;
  #probe: SliceChoice["probe"];

  constructor(handles: Handles, onChange: () => void) {
    const { canvas } = this.screen;
    this.#onChange = onChange;
    this.#picture = h("div", "picture", canvas, this.#cross, handles.element);
    this.element = h("div", "slice", this.#axes, this.#picture);
    onResize(this.element, () => this.#arrange());
    const point = ({ clientX, clientY }: PointerEvent): void => {
      const { left, bottom, width, height } = canvas.getBoundingClientRect();
      this.#aim((clientX - left) / width, (bottom - clientY) / height);
    };
    // Not on the canvas: a body's handle covers some fluid too, and in 3D it may cover nothing else.
    this.#picture.onpointermove = point;
    this.#picture.onpointerdown = point;
    canvas.onkeydown = (event) => {
      const arrow = arrowOf(event);
      if (!arrow || !this.#shown) return;
      event.preventDefault();
      const { layout, plane } = this.#shown;
      const [across, up] = (this.#probe ?? [0.5, 0.5]).map(
        (share, i) => share + (arrow[i] * (event.shiftKey ? 5 : 1)) / layout.shape[plane.axes[i]],
      );
      this.#aim(across, up);
    };
  }

  get choice(): Pick<SliceChoice, "width" | "probe"> {
    return { width: this.#picture.clientWidth * devicePixelRatio, probe: this.#probe };
  }

  show(layout: TunnelLayout, plane: Plane): void {
    this.#shown = { layout, plane };
    this.#arrange();
  }

  #aim(across: number, up: number): void {
    const [x, y] = [across, up].map((share) => Math.max(0, Math.min(1, share)));
    this.#probe = [x, y];
    this.#cross.hidden = false;
    Object.assign(this.#cross.style, { left: `${100 * x}%`, bottom: `${100 * y}%` });
    this.#onChange();
  }

  #arrange(): void {
    const whole = this.element.clientWidth;
    if (!this.#shown || whole === 0) return;
    const { min, max, shape } = this.#shown.layout;
    const { axes } = this.#shown.plane;
    const scale = (axis: number, ticks: number): ReturnType<typeof linearScale> =>
      linearScale({ label: "xyz"[axis], unit: "m" }, [min[axis], max[axis]], Math.ceil(ticks));
    const aspect = shape[axes[0]] / shape[axes[1]];
    const y = scale(axes[1], Math.min(tallest, whole / aspect) / 70);
    const least = y.labelWidth + 32;
    const room = whole - least - margin.right;
    const width = Math.round(Math.min(room, tallest * aspect));
    const height = Math.max(1, Math.round(width / aspect));
    const box = { left: Math.round(least + (room - width) / 2), top: margin.top, width, height };
    for (const [key, pixels] of Object.entries(box))
      this.#picture.style.setProperty(key, `${pixels}px`);
    this.#axes.innerHTML =
      html`<svg width="${whole}" height="${margin.top + height + bottomMargin}">
${outline(box)}${bottomAxis(box, scale(axes[0], width / 90))}${sideAxis(box, y, "left")}</svg>`.text;
    this.#onChange();
  }
}
