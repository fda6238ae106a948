import { visitArguments } from "../arguments.ts";
import type { ElementType } from "../element-types.ts";
import type { Callable } from "../portable.ts";
import { call } from "./evaluate/calls.ts";
import { Context } from "./evaluate/context.ts";
import type { Datum } from "./evaluate/data.ts";
import { importValue } from "./evaluate/host-values.ts";
import { removeDeadCode } from "./optimise.ts";
import type { Program, Target, Type, Value } from "./program.ts";

/** Lowers a kernel to the typed form, for arguments of the same make-up as `args`. */
export function compileKernel(kernel: Callable, args: unknown, target: Target): Program {
  const context = new Context(target.precision);
  const { builder, memory } = context;
  const arrays: ElementType[] = [];
  const scalars: Type[] = [];
  const scalar = (type: Type): Value => builder.input("scalar", scalars.push(type) - 1, type);
  const readOnly = "it is an argument of the launch";
  const given = visitArguments<Datum>(args, {
    array: ({ type }, name) => ({
      kind: "buffer",
      slot: arrays.push(type) - 1,
      elements: type === "i32" ? "int" : "real",
      length: scalar("int"),
      name,
    }),
    scalar: (_, type) => scalar(type),
    static: (value) => importValue(context, value),
    list: (items) => memory.list(items, readOnly),
    record: (keys, values) =>
      memory.record(
        keys.map((key, at) => [key, values[at]]),
        readOnly,
      ),
  });
  const indices = Array.from({ length: target.rank }, (_, axis) => builder.input("index", axis));
  call(context, importValue(context, kernel), [...indices, given]);
  return { ...target, arrays, scalars, body: removeDeadCode(builder.current) };
}
