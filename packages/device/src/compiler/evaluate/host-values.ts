/** Brings the values of scopes and arguments, and the few globals, into the compiler. */
import { DeviceArray } from "../../device-array.ts";
import { atomicAdd, Int } from "../../kernel.ts";
import { remember } from "../../kernel-cache.ts";
import type { Callable } from "../../portable.ts";
import type { Context } from "./context.ts";
import { type Datum, nothing, text, unusable } from "./data.ts";
import { maxListLength } from "./list-methods.ts";
import { mathFunction } from "./math.ts";
import { asIndex, asStored } from "./members.ts";

const mathNames = new Map<unknown, string>(
  Object.getOwnPropertyNames(Math).map((name) => [Math[name as "PI"], name]),
);

export function importValue(context: Context, value: unknown): Datum {
  if (value === undefined || value === null) return nothing;
  if (typeof value === "number") return context.number(value);
  if (typeof value === "boolean") return context.boolean(value);
  if (typeof value === "string") return text(value);
  if (value instanceof Int) return context.number(value.value);
  if (value instanceof DeviceArray) {
    return unusable("a device array comes from a scope", "pass it in the launch's arguments");
  }
  return remember(context.imported, value, () => {
    if (typeof value === "function") return importFunction(context, value as Callable);
    if (typeof value === "object") return importObject(context, value);
    return unusable(`a ${typeof value} is not supported`, "use a number");
  });
}

function importFunction(context: Context, callable: Callable): Datum {
  const name = mathNames.get(callable);
  if (name) return mathFunction(context, name);
  if (callable !== atomicAdd) return { kind: "hostFunction", callable };
  return {
    kind: "builtin",
    apply([array = nothing, index = nothing, value = nothing]) {
      if (array.kind !== "buffer") return context.mismatch(array, "a device array");
      return context.builder.atomicAdd({
        array: array.slot,
        index: asIndex(context, index),
        value: asStored(context, array, value),
      });
    },
  };
}

function importObject(context: Context, object: object): Datum {
  const isList = Array.isArray(object) || ArrayBuffer.isView(object);
  if (isList && (object as unknown[]).length > maxListLength) {
    return unusable(
      `a list in a scope has more than ${maxListLength} elements`,
      "upload it to the device and pass it in the launch's arguments",
    );
  }
  const { memory } = context;
  const readOnly = "it belongs to a scope";
  // Born before everything else, and known before its members, which may lead back to it.
  const aggregate = {
    ...(isList ? memory.list : memory.record).call(memory, [], readOnly),
    birth: 0,
  };
  context.imported.set(object, aggregate);
  for (const key of object === Math ? mathNames.values() : Object.keys(object)) {
    aggregate.cells.set(key, memory.cell(importValue(context, Reflect.get(object, key))));
  }
  return aggregate;
}

/** The meaning of a name that the function does not declare, if it has one. */
export function importGlobal(context: Context, name: string): Datum | undefined {
  switch (name) {
    case "Math":
      return importValue(context, Math);
    case "undefined":
      return nothing;
    case "NaN":
    case "Infinity":
      return context.number(Number(name));
    case "Array":
      return {
        kind: "builtin",
        apply: (args) => createList(context, args),
        member: (key) =>
          unusable(
            `Array.${key} is not supported`,
            "make a list with Array(n).fill(0).map((_, k) => …), and copy one with slice()",
          ),
      };
    default:
      return undefined;
  }
}

function createList(context: Context, args: Datum[]): Datum {
  if (args.length !== 1) return context.memory.list(args);
  const length = asIndex(context, args[0]);
  if (length.kind !== "constant" || length.value < 0 || length.value > maxListLength) {
    context.refuse(
      `a local list needs a length from 0 to ${maxListLength} that is known beforehand`,
      "take the length from the function's scope, or use a device array",
    );
  }
  return context.memory.list(new Array(length.value).fill(nothing));
}
