/** Reading and writing `object[key]`. */
import type { Value } from "../program.ts";
import type { Context } from "./context.ts";
import { branch, forChosen } from "./control-flow.ts";
import {
  type Aggregate,
  type Buffer,
  type Choice,
  type Datum,
  isAggregate,
  isValue,
  nothing,
  text,
} from "./data.ts";
import { listMethod, maxListLength } from "./list-methods.ts";
import { widen } from "./numbers.ts";

export function asIndex(context: Context, datum: Datum): Value {
  const value = context.value(datum);
  if (value.type === "int") return value;
  return context.refuse(
    `a ${value.type === "real" ? "real" : "boolean"} is used as an index`,
    "round it with Math.floor, or, if it comes from a scalar argument, pass that as int(value)",
  );
}

/** The value in the type that the array stores. */
export function asStored(context: Context, buffer: Buffer, datum: Datum): Value {
  const value = context.value(datum);
  if (value.type === "real" && buffer.elements === "int") {
    context.refuse(
      `a real is stored in the integer array "${buffer.name}"`,
      "round it with Math.floor, or, if it comes from a scalar argument, pass that as int(value)",
    );
  }
  return widen(context, value, buffer.elements);
}

/** The key as a name, unless it is known only at run time. */
function knownKey(context: Context, key: Datum): string | undefined {
  if (key.kind === "text") return key.value;
  const index = asIndex(context, key);
  return index.kind === "constant" ? String(index.value) : undefined;
}

function choose(context: Context, list: Aggregate, key: Datum): Choice {
  if (list.kind !== "list" || list.cells.size === 0) {
    context.refuse(
      "an object or an empty list is indexed at run time",
      "use a list with all its elements, such as Array(n).fill(0)",
    );
  }
  return { kind: "choice", index: asIndex(context, key), options: elementsOf(context, list) };
}

export function getMember(context: Context, object: Datum, key: Datum): Datum {
  if (object.kind === "choice") {
    return forChosen(context, object, (option) => getMember(context, option, key));
  }
  const isLength = key.kind === "text" && key.value === "length";
  if (object.kind === "buffer") {
    if (isLength) return object.length;
    if (key.kind === "text") {
      context.refuse(`a device array has no ${key.value} here`, "use its elements and its length");
    }
    return context.builder.load(object.slot, object.elements, asIndex(context, key));
  }
  if (object.kind === "builtin" && object.member && key.kind === "text") {
    return object.member(key.value);
  }
  if (!isAggregate(object)) return context.mismatch(object, "an array or an object");
  const name = knownKey(context, key);
  if (name === undefined) {
    const choice = choose(context, object, key);
    return choice.options.every(isValue) ? forChosen(context, choice, (it) => it) : choice;
  }
  const found = object.cells.get(name)?.value;
  if (found || object.kind === "record" || key.kind !== "text") return found ?? nothing;
  return isLength ? context.number(object.cells.size) : listMethod(context, object, name);
}

export function setMember(context: Context, object: Datum, key: Datum, value: Datum): Datum {
  if (object.kind === "choice") {
    forChosen(context, object, (option) => setMember(context, option, key, value));
  } else if (object.kind === "buffer") {
    const index = asIndex(context, key);
    context.builder.store({ array: object.slot, index, value: asStored(context, object, value) });
  } else if (isAggregate(object)) {
    setLocal(context, object, key, value);
  } else {
    context.mismatch(object, "an array or an object");
  }
  return nothing;
}

function setLocal(context: Context, object: Aggregate, key: Datum, value: Datum): void {
  const { builder, memory } = context;
  if (object.readOnly) {
    context.refuse(
      `this list or object cannot be changed, because ${object.readOnly}`,
      "change a copy, such as list.slice() or { ...object }",
    );
  }
  const name = knownKey(context, key);
  if (name === undefined) {
    const { index, options } = choose(context, object, key);
    for (const at of options.keys()) {
      const position = context.number(at);
      const isTarget = builder.operation("equal", index, position);
      branch(context, isTarget, () => setMember(context, object, position, value));
    }
    return;
  }
  const isNext = object.kind === "record" || name === String(object.cells.size);
  const canGrow = isNext && object.cells.size < maxListLength;
  const cell = object.cells.get(name) ?? (canGrow ? memory.extend(object, name) : undefined);
  if (!cell) {
    context.refuse(
      "a list or object grows past a gap, or under a run-time condition or loop",
      "create it with all its elements, such as Array(n).fill(0)",
    );
  }
  memory.set(cell, value);
}

/** The elements of a local list. */
export function elementsOf(context: Context, list: Datum): Datum[] {
  const length = getMember(context, list, text("length"));
  if (length.kind !== "constant") {
    context.refuse(
      "this needs a local list, whose length is known beforehand",
      "use a loop over its indices",
    );
  }
  return Array.from({ length: length.value }, (_, at) =>
    getMember(context, list, context.number(at)),
  );
}
