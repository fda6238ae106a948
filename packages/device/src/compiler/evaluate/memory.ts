import { type Aggregate, type Cell, type Datum, nothing } from "./data.ts";

type Change = { cell: Cell; previous: Datum } | { aggregate: Aggregate; key: string };

/** What would happen on one path through a kernel. */
export interface Path<T> {
  readonly result: T;
  /** The values that cells from before the path have at its end. */
  readonly writes: ReadonlyMap<Cell, Datum>;
}

/** The kernel's local state, with a journal so that a path can be followed and taken back. */
export class Memory {
  #clock = 0;
  #pathStart = 0;
  readonly #journal: Change[] = [];

  /** Everything made from now on has a birth at least this late. */
  tick(): number {
    return ++this.#clock;
  }

  cell(value: Datum): Cell {
    return { value, birth: this.#clock };
  }

  list(items: readonly Datum[], readOnly?: string): Aggregate {
    const entries = items.map((item, at): [string, Datum] => [String(at), item]);
    return { ...this.record(entries, readOnly), kind: "list" };
  }

  record(entries: readonly (readonly [string, Datum])[], readOnly?: string): Aggregate {
    const cells = new Map(entries.map(([key, value]) => [key, this.cell(value)]));
    return { kind: "record", cells, birth: this.#clock, readOnly };
  }

  set(cell: Cell, value: Datum): void {
    this.#journal.push({ cell, previous: cell.value });
    cell.value = value;
  }

  /** A new member, unless the aggregate's size would then depend on the path. */
  extend(aggregate: Aggregate, key: string): Cell | undefined {
    if (aggregate.birth < this.#pathStart) return undefined;
    const cell = { value: nothing, birth: aggregate.birth };
    aggregate.cells.set(key, cell);
    this.#journal.push({ aggregate, key });
    return cell;
  }

  /** Follows a path that is taken only at run time, and leaves older cells as they were. */
  explore<T>(follow: () => T): Path<T> {
    const outerStart = this.#pathStart;
    const start = this.tick();
    const mark = this.#journal.length;
    this.#pathStart = start;
    let result: T;
    try {
      result = follow();
    } finally {
      this.#pathStart = outerStart;
    }
    const writes = new Map<Cell, Datum>();
    for (const change of this.#journal.splice(mark).reverse()) {
      if (!("cell" in change) || change.cell.birth >= start) continue;
      if (!writes.has(change.cell)) writes.set(change.cell, change.cell.value);
      change.cell.value = change.previous;
    }
    return { result, writes };
  }

  /** A function that takes back every change from now on. */
  checkpoint(): () => void {
    const mark = this.#journal.length;
    return () => {
      for (const change of this.#journal.splice(mark).reverse()) {
        if ("cell" in change) change.cell.value = change.previous;
        else change.aggregate.cells.delete(change.key);
      }
    };
  }
}
