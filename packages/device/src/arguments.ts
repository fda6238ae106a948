import type { Span } from "./backend.ts";
import type { Device } from "./device.ts";
import { DeviceArray, spanOf } from "./device-array.ts";
import type { Precision } from "./element-types.ts";
import { KernelError } from "./errors.ts";
import { Int } from "./kernel.ts";
import type { Callable } from "./portable.ts";

/** Arguments that are compiled into the kernel: each new one gives new code. */
export type StaticArgument = boolean | string | undefined | Callable;

/** What to make of each part of a launch's arguments. `name` is the nearest key. */
export interface ArgumentVisitor<T> {
  array(array: DeviceArray, name: string): T;
  scalar(value: number, type: "int" | "real"): T;
  static(value: StaticArgument): T;
  list(items: T[]): T;
  record(keys: string[], values: T[]): T;
}

/** Visits the arguments depth first. That order numbers the slots of arrays and scalars. */
export function visitArguments<T>(value: unknown, visitor: ArgumentVisitor<T>, name = "args"): T {
  if (typeof value === "number") return visitor.scalar(value, "real");
  if (value instanceof DeviceArray) return visitor.array(value, name);
  if (value instanceof Int) return visitor.scalar(value.value, "int");
  if (value === null) return visitor.static(undefined);
  if (typeof value !== "object") return visitor.static(value as StaticArgument);
  if (Array.isArray(value)) {
    return visitor.list(value.map((item) => visitArguments(item, visitor, name)));
  }
  if ("toKernel" in value && typeof value.toKernel === "function") {
    return visitArguments(value.toKernel(), visitor, name);
  }
  if (ArrayBuffer.isView(value)) {
    throw new KernelError(
      `argument "${name}" is a ${value.constructor.name} on the host; ` +
        "copy it to the device with device.upload(type, values) and pass the result",
    );
  }
  const prototype: unknown = Object.getPrototypeOf(value);
  if (prototype !== Object.prototype && prototype !== null) {
    throw new KernelError(
      `argument "${name}" is a ${value.constructor.name}, which a kernel cannot see; pass ` +
        "device arrays, numbers, functions, plain objects or lists, or give it a toKernel() method",
    );
  }
  const record = value as Record<string, unknown>;
  const keys = Object.keys(record);
  return visitor.record(
    keys,
    keys.map((key) => visitArguments(record[key], visitor, key)),
  );
}

export interface BoundArguments {
  readonly arrays: Span[];
  /** Each array's length takes a slot here, too. */
  readonly scalars: number[];
  readonly functions: Callable[];
  /** Equal for arguments that the same code can serve, given the same functions. */
  readonly signature: string;
  readonly widest: Precision | undefined;
}

/** Splits a launch's arguments into what is passed at run time and what shapes the code. */
export function bindArguments(device: Device, args: unknown): BoundArguments {
  const arrays: Span[] = [];
  const scalars: number[] = [];
  const functions: Callable[] = [];
  let widest: Precision | undefined;
  const signature = visitArguments<string>(args, {
    array(array, name) {
      if (array.device !== device) {
        throw new KernelError(
          `argument "${name}" lives on another device; read it there and upload it to this one`,
        );
      }
      arrays.push(array[spanOf](name));
      scalars.push(array.length);
      if (array.type !== "i32" && widest !== "f64") widest = array.type;
      return array.type;
    },
    scalar(value, type) {
      scalars.push(value);
      return type;
    },
    static(value) {
      if (typeof value !== "function") return String(JSON.stringify(value));
      functions.push(value);
      return "function";
    },
    list: (items) => `[${items}]`,
    record: (keys, values) => `{${keys}:${values}}`,
  });
  return { arrays, scalars, functions, signature, widest };
}
