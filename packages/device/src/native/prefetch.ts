import type { Block, Load, Statement } from "../compiler/program.ts";

/** Hardware prefetchers keep up with about this many streams through memory. */
const streamsHandledByHardware = 16;

/**
 * For a kernel that reads more streams than that, which loads to prefetch after which statement.
 * They are spread through the arithmetic: issued together, they would fill the CPU's queue of
 * misses and stall it.
 */
export function planPrefetches(body: Block): Map<Statement, Load[]> {
  const { statements } = body;
  const streams = statements.filter(
    (it): it is Load => it.kind === "load" && it.isVector && !it.index.isVector,
  );
  const plan = new Map<Statement, Load[]>();
  if (streams.length <= streamsHandledByHardware) return plan;
  const anchors = statements.filter(
    (it) => (it.kind === "operation" || it.kind === "load") && it.type === "real" && it.isVector,
  );
  for (const [at, load] of streams.entries()) {
    const evenly = Math.floor(((at + 0.5) / streams.length) * anchors.length);
    const anchor = anchors[Math.max(evenly, anchors.indexOf(load))];
    plan.set(anchor, [...(plan.get(anchor) ?? []), load]);
  }
  return plan;
}
