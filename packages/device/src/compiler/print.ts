import type { Block, Program, Statement, Value } from "./program.ts";

/** The typed form as text, for people. */
export function printProgram(program: Program): string {
  return printBlock(program.body).join("\n");
}

function name(value: Value): string {
  if (value.kind === "constant") return String(value.value);
  return "slot" in value ? `${value.kind}${value.slot}` : `v${value.id}`;
}

function names(values: readonly Value[]): string {
  return values.map(name).join(", ");
}

function printBlock({ statements, yields }: Block): string[] {
  const lines = statements.flatMap(printStatement);
  return yields.length > 0 ? [...lines, `yield ${names(yields)}`] : lines;
}

export function indent(lines: readonly string[]): string[] {
  return lines.map((line) => `  ${line}`);
}

function printStatement(it: Statement): string[] {
  switch (it.kind) {
    case "operation":
      return [`${name(it)}: ${it.type} = ${it.operator}(${names(it.operands)})`];
    case "load":
      return [`${name(it)}: ${it.type} = array${it.array}[${name(it.index)}]`];
    case "store":
      return [`array${it.array}[${name(it.index)}] = ${name(it.value)}`];
    case "atomicAdd":
      return [`${name(it)} = atomicAdd(array${it.array}, ${names([it.index, it.value])})`];
    case "branch":
      return [
        `[${names(it.results)}] = if ${name(it.condition)}`,
        ...indent(printBlock(it.whenTrue)),
        "else",
        ...indent(printBlock(it.whenFalse)),
      ];
    case "loop":
      return [
        `[${names(it.results)}] = repeat with [${names(it.variables)}] = [${names(it.initial)}]`,
        ...indent(printBlock(it.body)),
        `while ${name(it.again)}`,
      ];
  }
}
