/**
 * Completes a routine with its bindings and accessors. WebGPU forbids binding memory twice if it
 * is written, so each buffer is bound once, as plain words, for all the arrays and views in it.
 */
import { indent } from "../compiler/print.ts";
import {
  type AccessKind,
  firstArrayWord,
  parameter,
  parameterWords,
  type Routine,
} from "./routine.ts";
import { libraryFor } from "./wgsl-library.ts";

/** For each array that a routine touches, the bindings of the pages that it lies on. */
export type Placement = ReadonlyMap<number, readonly number[]>;

export interface Module {
  readonly source: string;
  /** For each storage binding. The parameters are bound after them. */
  readonly isWritten: readonly boolean[];
}

export function linkModule(routine: Routine, placement: Placement, pageLength: number): Module {
  const kinds: Set<AccessKind>[] = [];
  for (const [slot, uses] of routine.uses) {
    for (const binding of placement.get(slot) ?? []) {
      kinds[binding] = new Set([...(kinds[binding] ?? []), ...uses]);
    }
  }
  const isAtomic = kinds.map((uses) => uses.has("atomicAdd"));
  const isWritten = kinds.map((uses) => uses.has("atomicAdd") || uses.has("store"));
  const bind = (binding: number): string => `@group(0) @binding(${binding})`;
  const buffers = kinds.map((_, at) => {
    const [access, word] = [
      isWritten[at] ? "read_write" : "read",
      isAtomic[at] ? "atomic<i32>" : "i32",
    ];
    return `${bind(at)} var<storage, ${access}> buffer${at}: array<${word}>;`;
  });
  const vectors = parameterWords(routine) / 4;
  const parameters = `${bind(kinds.length)} var<uniform> parameters: array<vec4u, ${vectors}>;`;
  const accessors = [...routine.uses].flatMap(([slot, uses]) => {
    const pages = { bindings: placement.get(slot) ?? [], isAtomic, pageLength };
    return [...uses].map((kind) => accessor(routine, slot, kind, pages));
  });
  const parts = [[...buffers, parameters].join("\n"), ...accessors, ...libraryFor(routine.code)];
  return { source: `${[...parts, routine.code].join("\n\n")}\n`, isWritten };
}

interface Pages {
  readonly bindings: readonly number[];
  readonly isAtomic: readonly boolean[];
  readonly pageLength: number;
}

/**
 * An array's two parameters are where it starts in its first buffer, and where its last page
 * starts in its own. Every page before the last fills a buffer.
 */
function accessor(routine: Routine, slot: number, kind: AccessKind, pages: Pages): string {
  const { bindings, isAtomic, pageLength } = pages;
  const type = routine.arrays[slot];
  const word = firstArrayWord(routine, slot);
  const branches = bindings.flatMap((binding, page) => {
    const isLast = page === bindings.length - 1;
    const inPage = page === 0 ? "at" : `at - ${page * pageLength}u`;
    const index = isLast && page > 0 ? `${inPage} + ${parameter(word + 1)}` : inPage;
    const lines = access(kind, type, `buffer${binding}[${index}]`, isAtomic[binding]);
    if (isLast) return lines;
    const leave = kind === "store" ? ["return;"] : [];
    return [`if (at < ${(page + 1) * pageLength}u) {`, ...indent([...lines, ...leave]), "}"];
  });
  const takes = kind === "load" ? "index: i32" : `index: i32, value: ${type}`;
  return [
    `fn ${kind}${slot}(${takes})${kind === "store" ? "" : ` -> ${type}`} {`,
    ...indent([`let at = ${parameter(word)} + u32(index);`, ...branches]),
    "}",
  ].join("\n");
}

function access(kind: AccessKind, type: string, cell: string, isAtomic: boolean): string[] {
  if (kind === "load")
    return [`return bitcast<${type}>(${isAtomic ? `atomicLoad(&${cell})` : cell});`];
  if (kind === "store") {
    const bits = "bitcast<i32>(value)";
    return [isAtomic ? `atomicStore(&${cell}, ${bits});` : `${cell} = ${bits};`];
  }
  if (type === "i32") return [`return atomicAdd(&${cell}, value);`];
  return [
    `var old = atomicLoad(&${cell});`,
    "loop {",
    "  let sum = bitcast<i32>(bitcast<f32>(old) + value);",
    `  let attempt = atomicCompareExchangeWeak(&${cell}, old, sum);`,
    "  if (attempt.exchanged) { break; }",
    "  old = attempt.old_value;",
    "}",
    "return bitcast<f32>(old);",
  ];
}
