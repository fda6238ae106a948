/** Branches and loops whose course is known only at run time. */
import type { Value, Variable } from "../program.ts";
import type { Context } from "./context.ts";
import { type Cell, type Choice, type Datum, nothing, unset } from "./data.ts";
import { type Arrival, assemble, findLayout, type Layout, layoutKey, takeApart } from "./layout.ts";

type Writes = ReadonlyMap<Cell, Datum>;

/** Evaluates one side if the condition is constant, and otherwise both, merging their effects. */
export function branch(
  context: Context,
  condition: Value,
  whenTrue: () => Datum,
  whenFalse: () => Datum = () => nothing,
): Datum {
  if (condition.kind === "constant") return condition.value ? whenTrue() : whenFalse();
  const { builder, memory, frame } = context;
  const start = memory.tick();
  const sides = [whenTrue, whenFalse].map((follow) => {
    const draft = builder.draft();
    return { draft, ...memory.explore(() => builder.within(draft, follow)) };
  });
  const cells = [...new Set(sides.flatMap(({ writes }) => [...writes.keys()]))];
  const arrivals = sides.map(({ result, writes }): Arrival[] => {
    // A side that has jumped away need not have set what only the other side goes on to use.
    const hasLeft = writes.get(frame.isSkipping) === context.boolean(true);
    const values = cells.map((cell) => writes.get(cell) ?? cell.value);
    const data = [result, ...values.map((it) => (hasLeft && it === nothing ? unset : it))];
    return data.map((datum) => ({ datum, writes }));
  });
  const layouts = arrivals[0].map((first, at) => findLayout([first, arrivals[1][at]], start));
  sides.forEach(({ draft }, side) => {
    draft.yields = builder.within(draft, () =>
      layouts.flatMap((layout, at) => takeApart(context, layout, arrivals[side][at])),
    );
  });
  const results = builder.branch(condition, sides[0].draft, sides[1].draft).values();
  const [result, ...merged] = layouts.map((layout) =>
    assemble(context, layout, () => results.next().value as Value),
  );
  for (const [at, cell] of cells.entries()) memory.set(cell, merged[at]);
  return result;
}

/** Does something to whichever option is chosen at run time. */
export function forChosen(context: Context, choice: Choice, act: (option: Datum) => Datum): Datum {
  const { index, options } = choice;
  const between = (low: number, high: number): Datum => {
    if (high - low === 1) return act(options[low]);
    const middle = (low + high) >> 1;
    return branch(
      context,
      context.builder.operation("less", index, context.number(middle)),
      () => between(low, middle),
      () => between(middle, high),
    );
  };
  return between(0, options.length);
}

/**
 * A loop of at least one trip; `trip` says whether there is another. It is evaluated until the
 * set of cells that it changes, and their types, have settled.
 */
export function repeat(context: Context, trip: () => Value): void {
  const { builder, memory } = context;
  const start = memory.tick();
  const ends: Writes[] = [new Map()];
  const arrival = (cell: Cell, writes: Writes): Arrival => ({
    datum: writes.get(cell) ?? cell.value,
    writes,
  });
  const keyOf = (layouts: [Cell, Layout][]): string =>
    layouts.map(([, layout]) => layoutKey(layout)).join();

  for (let carried: [Cell, Layout][] = []; ; ) {
    const body = builder.draftLoopBody();
    const variables: Variable[] = [];
    const declare = (type: Value["type"]): Value => {
      const variable = builder.variable(type);
      variables.push(variable);
      return variable;
    };
    const { result: again, writes } = memory.explore(() => {
      for (const [cell, layout] of carried) memory.set(cell, assemble(context, layout, declare));
      return builder.within(body, trip);
    });
    ends.push(writes);
    const cells = new Set(ends.flatMap((end) => [...end.keys()]));
    const found = [...cells].map((cell): [Cell, Layout] => [
      cell,
      findLayout(
        ends.map((end) => arrival(cell, end)),
        start,
      ),
    ]);
    const hasSettled = keyOf(found) === keyOf(carried);
    carried = found;
    if (!hasSettled) continue;

    const valuesAt = (end: Writes): Value[] =>
      found.flatMap(([cell, layout]) => takeApart(context, layout, arrival(cell, end)));
    body.yields = builder.within(body, () => valuesAt(writes));
    const results = builder.loop(variables, valuesAt(ends[0]), body, again).values();
    for (const [cell, layout] of found) {
      memory.set(
        cell,
        assemble(context, layout, () => results.next().value as Value),
      );
    }
    return;
  }
}
