/** Carries local data across the meeting of paths: lists and objects are taken apart into values. */
import type { Type, Value } from "../program.ts";
import type { Context } from "./context.ts";
import { type Aggregate, type Cell, type Datum, isAggregate, isValue, unusable } from "./data.ts";
import { widen, widerType } from "./numbers.ts";

/** A datum at the end of a path, with that path's writes. */
export interface Arrival {
  readonly datum: Datum;
  readonly writes: ReadonlyMap<Cell, Datum>;
}

/** What the data that arrive by different paths have in common. */
export type Layout =
  | { readonly kind: "same"; readonly datum: Datum }
  | { readonly kind: "value"; readonly type: Type }
  | {
      readonly kind: "list" | "record";
      readonly members: [string, Layout][];
      readonly readOnly: string | undefined;
    };

const aliased =
  "a run-time condition or loop decides which variables refer to it (copy it with slice() first)";

const mismatched = unusable(
  "what this holds differs in kind, or in length, with a run-time condition or loop",
  "give it a number, or a list of one length, on every path; device arrays and functions " +
    "cannot be picked that way, so use each inside its own branch",
);

function member({ datum, writes }: Arrival, key: string): Arrival {
  const cell = isAggregate(datum) ? datum.cells.get(key) : undefined;
  return { datum: cell ? (writes.get(cell) ?? cell.value) : datum, writes };
}

/** `start` is when the paths parted: data born since then exist on one path only. */
export function findLayout(arrivals: readonly Arrival[], start: number): Layout {
  const data = arrivals.map(({ datum }) => datum).filter(({ kind }) => kind !== "unset");
  const [first = arrivals[0].datum] = data;
  const isShared = data.length === arrivals.length || outlivesPath(first, start);
  if (isShared && data.every((datum) => isSame(datum, first))) {
    return { kind: "same", datum: first };
  }
  if (data.every(isValue)) {
    return { kind: "value", type: data.map(({ type }) => type).reduce(widerType) };
  }
  if (!isAggregate(first) || !data.every((datum) => hasSameKeys(datum, first))) {
    return { kind: "same", datum: data.find(({ kind }) => kind === "unusable") ?? mismatched };
  }
  // The result is a copy. That can be told from the original only by changing one of them.
  const originals = data.filter(({ birth }) => birth < start);
  for (const original of originals) original.readOnly ??= aliased;
  const members = [...first.cells.keys()].map((key): [string, Layout] => [
    key,
    findLayout(
      arrivals.map((arrival) => member(arrival, key)),
      start,
    ),
  ]);
  return { kind: first.kind, members, readOnly: originals.length > 0 ? aliased : undefined };
}

function isSame(a: Datum, b: Datum): boolean {
  return a === b || (a.kind === "text" && b.kind === "text" && a.value === b.value);
}

function outlivesPath(datum: Datum, start: number): boolean {
  if (isAggregate(datum)) return datum.birth < start;
  if (isValue(datum)) return datum.kind === "constant";
  return datum.kind !== "closure" && datum.kind !== "choice" && datum.kind !== "builtin";
}

function hasSameKeys(datum: Datum, like: Aggregate): datum is Aggregate {
  return (
    isAggregate(datum) &&
    datum.kind === like.kind &&
    datum.cells.size === like.cells.size &&
    [...like.cells.keys()].every((key) => datum.cells.has(key))
  );
}

/** Equal for two layouts that take the same values. */
export function layoutKey(layout: Layout): string {
  if (layout.kind === "same") return layout.datum.kind;
  if (layout.kind === "value") return layout.type;
  return `[${layout.members.map(([, nested]) => layoutKey(nested))}]`;
}

/** The values that one arrival contributes. */
export function takeApart(context: Context, layout: Layout, arrival: Arrival): Value[] {
  if (layout.kind === "same") return [];
  if (layout.kind === "value") {
    const { datum } = arrival;
    const { builder } = context;
    return [isValue(datum) ? widen(context, datum, layout.type) : builder.constant(layout.type, 0)];
  }
  return layout.members.flatMap(([key, nested]) =>
    takeApart(context, nested, member(arrival, key)),
  );
}

/** A datum of the layout, with its values taken from `next` in the order of `takeApart`. */
export function assemble(context: Context, layout: Layout, next: (type: Type) => Value): Datum {
  if (layout.kind === "same") return layout.datum;
  if (layout.kind === "value") return next(layout.type);
  const entries = layout.members.map(
    ([key, nested]) => [key, assemble(context, nested, next)] as const,
  );
  return { ...context.memory.record(entries, layout.readOnly), kind: layout.kind };
}
