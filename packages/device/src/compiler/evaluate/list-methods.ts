import { call } from "./calls.ts";
import type { Context } from "./context.ts";
import { type Aggregate, type Datum, nothing, unusable } from "./data.ts";
import { asIndex, elementsOf, getMember, setMember } from "./members.ts";

export const maxListLength = 4096;

type Method = (context: Context, list: Aggregate, args: Datum[]) => Datum;

/** The positions that `slice` or `fill` covers. */
function positions(context: Context, list: Aggregate, bounds: Datum[]): Datum[] {
  const known = bounds.map((bound) => {
    const index = asIndex(context, bound);
    if (index.kind === "constant") return index.value;
    return context.refuse("these bounds must be known beforehand", "use a loop instead");
  });
  return Array.from({ length: list.cells.size }, (_, at) => context.number(at)).slice(...known);
}

function visit(context: Context, list: Aggregate, callback: Datum): Datum[] {
  return positions(context, list, []).map((at) =>
    call(context, callback, [getMember(context, list, at), at, list]),
  );
}

const methods: Record<string, Method> = {
  push(context, list, items) {
    for (const item of items) setMember(context, list, context.number(list.cells.size), item);
    return context.number(list.cells.size);
  },
  fill(context, list, [value = nothing, ...bounds]) {
    for (const at of positions(context, list, bounds)) setMember(context, list, at, value);
    return list;
  },
  slice: (context, list, bounds) =>
    context.memory.list(positions(context, list, bounds).map((at) => getMember(context, list, at))),
  map: (context, list, [callback = nothing]) => context.memory.list(visit(context, list, callback)),
  forEach(context, list, [callback = nothing]) {
    visit(context, list, callback);
    return nothing;
  },
  reduce(context, list, [callback = nothing, initial]) {
    let total = initial;
    for (const [at, item] of elementsOf(context, list).entries()) {
      total = total ? call(context, callback, [total, item, context.number(at), list]) : item;
    }
    return total ?? nothing;
  },
};

export function listMethod(context: Context, list: Aggregate, name: string): Datum {
  if (Object.hasOwn(methods, name)) {
    return { kind: "builtin", apply: (args) => methods[name](context, list, args) };
  }
  return unusable(
    `a list has no ${name} here`,
    `use a loop, or ${Object.keys(methods).join(", ")}`,
  );
}
