import { type ElementType, type KernelArray, portable, type Shader } from "@tenel/device";
import { scanSource } from "@tenel/shaders";
import type { Operation } from "./operations.ts";

export interface Pass {
  readonly source: KernelArray;
  readonly heads: KernelArray | undefined;
  readonly length: number;
  readonly span: number;
  /** What each block starts from, if not the identity. */
  readonly carries: KernelArray | undefined;
  /** A pass stores either a value for each element, or what each block ends with. */
  readonly target: KernelArray | undefined;
  readonly totals: KernelArray | undefined;
  /** With `totals` and `heads`: whether a segment starts in each block. */
  readonly restarts: KernelArray | undefined;
  readonly isInclusive: boolean;
}

type PassKernel = (block: number, pass: Pass) => void;

/** One block, in order, so the operation need not commute. */
export function passKernel({ identity, combine }: Operation, type: ElementType): PassKernel {
  return portable({ identity, combine, type }, ({ identity, combine, type }): PassKernel => {
    return (block, pass) => {
      const { source, heads, length, span, carries, target, totals, restarts, isInclusive } = pass;
      const begin = block * span;
      const end = begin + Math.min(span, length - begin);
      let running = carries !== undefined && block > 0 ? carries[block - 1] : identity;
      let hasRestarted = 0;
      for (let index = begin; index < end; index++) {
        if (heads !== undefined && heads[index] !== 0) {
          running = identity;
          hasRestarted = 1;
        }
        // Dividing makes a real of an integer, whose running sum would wrap.
        const next = combine(running, type === "i32" ? source[index] : source[index] / 1);
        if (target !== undefined) target[index] = isInclusive ? next : running;
        running = next;
      }
      if (totals !== undefined) totals[block] = running;
      if (restarts !== undefined) restarts[block] = hasRestarted;
    };
  });
}

/** The same pass for WebGPU. A state is a value, and whether a segment starts in what it covers. */
export function passShader({ identity, combine }: Operation, type: ElementType): Shader {
  const scope = { identity, combine };
  const nothing = portable(scope, (it) => () => [it.identity, 0]);
  const join = portable(scope, (it) => (a: number[], b: number[]) => [
    b[1] !== 0 ? b[0] : it.combine(a[0], b[0]),
    a[1] | b[1],
  ]);
  const element = (index: number, { source, heads }: Pass): number[] => [
    source[index],
    heads !== undefined && heads[index] !== 0 ? 1 : 0,
  ];
  const carry = portable(scope, (it) => (block: number, { carries }: Pass) => [
    carries !== undefined && block > 0 ? carries[block - 1] : it.identity,
    0,
  ]);
  const emit = portable(scope, (it) => {
    return (index: number, before: number[], after: number[], pass: Pass): void => {
      const { target, heads, isInclusive } = pass;
      if (target === undefined) return;
      const isHead = heads !== undefined && heads[index] !== 0;
      target[index] = isInclusive ? after[0] : isHead ? it.identity : before[0];
    };
  });
  const deliver = (block: number, total: number[], { totals, restarts }: Pass): void => {
    if (totals !== undefined) totals[block] = total[0];
    if (restarts !== undefined) restarts[block] = total[1];
  };
  return {
    source: scanSource,
    state: [type, "i32"],
    functions: {
      count: { takes: [], gives: "i32", body: ({ length }: Pass) => length },
      span: { takes: [], gives: "i32", body: ({ span }: Pass) => span },
      element: { takes: ["i32"], gives: "State", body: element },
      identity: { takes: [], gives: "State", body: nothing },
      combine: { takes: ["State", "State"], gives: "State", body: join },
      carry: { takes: ["i32"], gives: "State", body: carry },
      emit: { takes: ["i32", "State", "State"], body: emit },
      deliver: { takes: ["i32", "State"], body: deliver },
    },
  };
}
