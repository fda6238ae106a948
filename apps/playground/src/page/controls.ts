// Native controls, each with its label, so that keyboards and screen readers work as usual.
import { type Child, h } from "./dom.ts";

export type Options<Value> = readonly (readonly [value: Value, label: string])[];

let labels = 0;

function labelFor(control: HTMLElement, text: string): HTMLLabelElement {
  control.id = `control-${labels++}`;
  return h("label", { htmlFor: control.id }, text);
}

export function field(label: string, control: HTMLElement, aside?: Child): HTMLElement {
  return h("div", "field", labelFor(control, label), aside, control);
}

export function button(label: string, onclick: () => void, className = ""): HTMLButtonElement {
  return h("button", { type: "button", className, onclick }, label);
}

export function checkbox(
  label: string,
  onChange: () => void,
): { element: HTMLElement; input: HTMLInputElement } {
  const input = h("input", { type: "checkbox", onchange: onChange });
  return { element: h("label", "check", input, h("span", {}, label)), input };
}

export class Select<Value extends string = string> {
  readonly element: HTMLElement;
  readonly #select: HTMLSelectElement;

  constructor(label: string, options: Options<Value>, onChange: (value: Value) => void) {
    this.#select = h("select", { onchange: () => onChange(this.value) });
    this.element = field(label, this.#select);
    this.offer(options);
  }

  get value(): Value {
    return this.#select.value as Value;
  }

  set value(value: Value) {
    this.#select.value = value;
  }

  /** The choice stays if it is among the new options. */
  offer(options: Options<Value>, chosen = this.value): void {
    this.#select.replaceChildren(
      ...options.map(([value, label]) => new Option(label, value, false, value === chosen)),
    );
  }
}

export interface SliderOptions {
  /** The value as people read it. */
  describe(value: number): string;
  /** While it moves. */
  onInput?(value: number): void;
  /** When it is let go. */
  onChange?(value: number): void;
}

export class Slider {
  readonly element: HTMLElement;
  readonly #input = h("input", { type: "range" });
  readonly #reading = h("span", { className: "reading", ariaHidden: "true" });
  readonly #describe: SliderOptions["describe"];

  constructor(label: string, { describe, onInput, onChange }: SliderOptions) {
    this.#describe = describe;
    this.#input.oninput = () => {
      this.set(this.value);
      onInput?.(this.value);
    };
    this.#input.onchange = () => onChange?.(this.value);
    this.element = field(label, this.#input, this.#reading);
  }

  get value(): number {
    return this.#input.valueAsNumber;
  }

  set(value: number, scale?: { min: number; max: number; step: number }): void {
    Object.assign(this.#input, scale);
    this.#input.valueAsNumber = value;
    this.#reading.textContent = this.#describe(value);
    this.#input.ariaValueText = this.#describe(value);
  }
}
