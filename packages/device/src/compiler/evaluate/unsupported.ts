import type { Node } from "acorn";
import type { Context } from "./context.ts";

const reportErrors = "store an error code in an array, and read it on the host";

const advice: Record<string, readonly [what: string, fix: string]> = {
  ThisExpression: ["`this`", "pass what the function needs in its arguments or its scope"],
  NewExpression: ["`new`", "use a list, Array(n) or a plain object"],
  ClassDeclaration: ["a class", "use plain objects and functions"],
  ThrowStatement: ["`throw`", reportErrors],
  TryStatement: ["`try`", reportErrors],
  ForInStatement: ["for…in", "loop over the indices, or use for…of on a list"],
  LabeledStatement: ["a label", "move the loops to a function and return from it"],
  TemplateLiteral: ["building a string", "build it on the host; kernels compute numbers"],
  Property: ["a getter or setter", "use a function"],
};

export function refuseSyntax(context: Context, node: Node): never {
  const [what, fix] = advice[node.type] ?? [
    `this syntax (${node.type})`,
    "use numbers, lists, plain objects, branches, loops and function calls",
  ];
  context.node = node;
  return context.refuse(`${what} is not supported`, fix);
}
