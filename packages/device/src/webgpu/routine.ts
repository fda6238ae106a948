import { indent } from "../compiler/print.ts";
import { allStatements, type Program, type Type } from "../compiler/program.ts";
import type { ElementType } from "../element-types.ts";
import { emitBody, type Surroundings } from "./wgsl-statements.ts";

export type AccessKind = "load" | "store" | "atomicAdd";

/**
 * WGSL with an entry point, which still lacks the means to reach its arguments: those depend on
 * where the arrays lie at the launch.
 *
 * The parameters are words in a uniform buffer: three extents, the scalars, and two for each array.
 */
export interface Routine {
  readonly code: string;
  readonly scalars: readonly Type[];
  readonly arrays: readonly ElementType[];
  /** What the code does with each array that it touches, by slot. */
  readonly uses: ReadonlyMap<number, ReadonlySet<AccessKind>>;
  /** How many indices of the range one workgroup covers. */
  readonly indicesPerGroup: number;
}

export const firstScalarWord = 3;

export function firstArrayWord({ scalars }: Routine, slot: number): number {
  return firstScalarWord + scalars.length + 2 * slot;
}

/** The length of the parameters, in whole vectors of four words. */
export function parameterWords(routine: Routine): number {
  return Math.ceil(firstArrayWord(routine, routine.arrays.length) / 4) * 4;
}

/** The expression for a word of the parameters, as a u32. */
export function parameter(word: number): string {
  return `parameters[${word >> 2}].${"xyzw"[word & 3]}`;
}

/** Reaches the indices as variables, and the arguments through the parameters and accessors. */
export const launchSurroundings: Surroundings = {
  input({ kind, slot, type }) {
    if (kind === "index") return `index${slot}`;
    const word = parameter(kind === "extent" ? slot : firstScalarWord + slot);
    return type === "real" ? `bitcast<f32>(${word})` : `i32(${word})`;
  },
  access: (kind, array, operands) => `${kind}${array}(${operands.join(", ")})`,
};

/** What the programs do with the first so many arrays. */
export function usesOf(programs: readonly Program[], arrays: number): Routine["uses"] {
  const uses = new Map<number, Set<AccessKind>>();
  for (const it of programs.flatMap(({ body }) => [...allStatements(body)])) {
    if (!("array" in it) || it.array >= arrays) continue;
    uses.set(it.array, (uses.get(it.array) ?? new Set<AccessKind>()).add(it.kind));
  }
  return uses;
}

const groupSize = 64;

/** One invocation for each index. The range is flattened, so that a thin one wastes none. */
export function kernelRoutine(program: Program): Routine {
  const { rank, arrays, scalars } = program;
  const [width, height, depth] = [0, 1, 2].map(parameter);
  const indices = [
    ["flat"],
    [`flat % ${width}`, `flat / ${width}`],
    [`flat % ${width}`, `flat / ${width} % ${height}`, `flat / ${width} / ${height}`],
  ][rank - 1];
  const lines = [
    `let flat = id.y * groups.x * ${groupSize} + id.x;`,
    `if (flat >= ${width} * ${height} * ${depth}) { return; }`,
    ...indices.map((index, axis) => `let index${axis} = i32(${index});`),
    ...emitBody(program.body, launchSurroundings),
  ];
  const code = `@compute @workgroup_size(${groupSize})
fn main(@builtin(global_invocation_id) id: vec3u, @builtin(num_workgroups) groups: vec3u) {
${indent(lines).join("\n")}
}`;
  const uses = usesOf([program], arrays.length);
  return { code, scalars, arrays, uses, indicesPerGroup: groupSize };
}
