import {
  type Expression,
  type Function as FunctionNode,
  type Node,
  parseExpressionAt,
} from "acorn";
import { KernelError } from "../errors.ts";
import { remember } from "../kernel-cache.ts";
import type { Callable } from "../portable.ts";

const parsed = new Map<string, FunctionNode>();

/** The syntax tree of a function, from its own source text. */
export function parseFunction(callable: Callable): FunctionNode {
  const source = callable.toString();
  return remember(parsed, source, () => {
    const node = tryParse(source) ?? methodOf(tryParse(`{${source}}`));
    if (node?.type === "ArrowFunctionExpression" || node?.type === "FunctionExpression")
      return node;
    throw new KernelError(
      `${callable.name || "a function"} has no source that a kernel can use: it is a class, or ` +
        "a built-in or bound function. Write it as an arrow function instead",
    );
  });
}

function tryParse(source: string): Expression | undefined {
  try {
    const node = parseExpressionAt(source, 0, { ecmaVersion: "latest", directSourceFile: source });
    return node.end === source.length ? node : undefined;
  } catch {
    return undefined;
  }
}

function methodOf(node: Expression | undefined): Expression | undefined {
  const property = node?.type === "ObjectExpression" ? node.properties[0] : undefined;
  return property?.type === "Property" ? property.value : undefined;
}

/** The line of a node, with the node underlined. A minified line is cut to its surroundings. */
export function quote(node: Node): string {
  const source = (node as Node & { sourceFile: string }).sourceFile;
  const lineEnd = `${source}\n`.indexOf("\n", node.start);
  const lineStart = source.lastIndexOf("\n", node.start) + 1;
  const from = Math.max(lineStart, node.start - 50);
  const to = Math.min(lineEnd, from + 110);
  const before = source.slice(from, node.start).trimStart();
  const underline = "^".repeat(Math.max(1, Math.min(node.end, to) - node.start));
  return `    ${before}${source.slice(node.start, to)}\n    ${" ".repeat(before.length)}${underline}`;
}
