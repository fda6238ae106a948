import { button } from "./controls.ts";
import { h } from "./dom.ts";

/** The page's one place for what went wrong. */
export class Notice {
  readonly element: HTMLElement;
  readonly #text = h("p", { role: "alert" });

  constructor() {
    const dismiss = button("Dismiss", () => this.clear());
    this.element = h("div", { className: "notice", hidden: true }, this.#text, dismiss);
  }

  show(message: string): void {
    this.element.hidden = message === "";
    this.#text.textContent = message;
  }

  clear(): void {
    this.show("");
  }
}
