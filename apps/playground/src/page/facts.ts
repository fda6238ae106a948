import type { Fact } from "@tenel/cases";
import { h } from "./dom.ts";

/** A count in full, and any other number to so many digits. */
export function figure(value: number, digits = 4): string {
  const size = Math.abs(value);
  if (Number.isInteger(value) && size < 1e12)
    return (value + 0).toLocaleString("en-US").replace("-", "−");
  const rounded = Number(value.toPrecision(digits));
  return (size < 1e-3 || size >= 1e6 ? rounded.toExponential() : String(rounded)).replaceAll(
    "-",
    "−",
  );
}

/** A list of labelled values. */
export class FactList {
  readonly element: HTMLElement;

  constructor(className = "facts") {
    this.element = h("dl", className);
  }

  show(facts: readonly Fact[]): void {
    const rows = facts.map(({ label, value, unit }) =>
      h(
        "div",
        {},
        h("dt", {}, label),
        h("dd", {}, unit ? `${textOf(value)} ${unit}` : textOf(value)),
      ),
    );
    this.element.replaceChildren(...rows);
  }
}

function textOf(value: Fact["value"]): string {
  if (typeof value === "string") return value;
  if (typeof value === "number") return figure(value);
  return `(${value.map((part) => figure(part).replaceAll(",", "")).join(", ")})`;
}
