/**
 * Help for kernels that walk through more streams of memory at once than a CPU has registers and
 * hardware prefetchers for, as a lattice Boltzmann update does. Other kernels get an empty plan.
 */
import {
  allStatements,
  type Block,
  type Load,
  type Statement,
  type Store,
  type Value,
} from "../compiler/program.ts";

export type Access = Load | Store;

/** The start of a run that is indexed by a scalar argument plus the first launch index. */
export interface Base {
  readonly name: string;
  readonly array: number;
  readonly offset: Value;
}

export interface StreamPlan {
  /**
   * Which loads to prefetch after which statement. They are spread through the arithmetic: issued
   * together, they would fill the CPU's queue of misses and stall it.
   */
  readonly prefetches: Map<Statement, Load[]>;
  /** Accesses outside those streams, each with a name for the index of its last visit. */
  readonly sidePaths: Map<Statement, string>;
  /** By `runKey`. */
  readonly bases: Map<string, Base>;
}

const streamsHandledByHardware = 16;

/** Equal for accesses that start at the same element, even in different blocks. */
export function runKey({ array, index }: Access): string {
  if (index.kind !== "operation") return `${array} ${index.id}`;
  return `${array} ${index.operator} ${index.operands.map(({ id }) => id)}`;
}

/** Whether a statement reads or writes neighbouring elements. */
function isRun(it: Statement): it is Access {
  const isVector = it.kind === "load" ? it.isVector : it.kind === "store" && it.mask !== undefined;
  return isVector && !(it as Access).index.isVector;
}

/** Equal for runs that start within a few elements of each other, as along a stencil's row. */
function streamKey({ array, index }: Access): string {
  if (index.kind !== "operation" || index.operator !== "add") return `${array} ${index.id}`;
  const rest = index.operands.filter((it) => it.kind !== "constant" || Math.abs(it.value) > 4);
  return `${array} ${rest.length === 1 ? rest[0].id : index.id}`;
}

/** The outermost block with too many streams, which may lie behind a test for idle sites. */
function findMainBlock(block: Block): Block | undefined {
  const loads = block.statements.filter((it): it is Load => it.kind === "load" && isRun(it));
  if (new Set(loads.map(streamKey)).size > streamsHandledByHardware) return block;
  return block.statements
    .flatMap((it) => (it.kind === "branch" ? [it.whenTrue, it.whenFalse] : []))
    .map(findMainBlock)
    .find(Boolean);
}

function offsetOf({ index }: Access): Value | undefined {
  if (index.kind !== "operation" || index.operator !== "add") return undefined;
  const hasFirstIndex = index.operands.some((it) => it.kind === "index" && it.slot === 0);
  return hasFirstIndex ? index.operands.find((it) => it.kind === "scalar") : undefined;
}

export function planStreams(body: Block): StreamPlan {
  const plan: StreamPlan = { prefetches: new Map(), sidePaths: new Map(), bases: new Map() };
  const main = findMainBlock(body);
  if (!main) return plan;
  const streams = main.statements.filter((it): it is Load => it.kind === "load" && isRun(it));
  const anchors = main.statements.filter(
    (it) => (it.kind === "operation" || it.kind === "load") && it.type !== "bool" && it.isVector,
  );
  for (const [at, load] of streams.entries()) {
    const evenly = Math.floor(((at + 0.5) / streams.length) * anchors.length);
    const anchor = anchors[Math.max(evenly, anchors.indexOf(load))];
    plan.prefetches.set(anchor, [...(plan.prefetches.get(anchor) ?? []), load]);
  }
  const prefetched = new Set(streams.map(runKey));
  for (const access of [...allStatements(main)].filter(isRun)) {
    const [key, offset] = [runKey(access), offsetOf(access)];
    if (offset && !plan.bases.has(key)) {
      plan.bases.set(key, { name: `base${plan.bases.size}`, array: access.array, offset });
    }
    if (!prefetched.has(key)) plan.sidePaths.set(access, `visit${plan.sidePaths.size}`);
    prefetched.add(key);
  }
  return plan;
}
