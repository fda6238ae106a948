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

const numberTests = "write x !== x for isNaN(x), and Math.abs(x) < Infinity for isFinite(x)";
const onHost = "do this on the host, and pass the result in the launch's arguments";

/** What to do without each of JavaScript's globals. A scope cannot bring them in. */
const globalAdvice = new Map([
  [
    "Number",
    `${numberTests}, x % 1 === 0 for isInteger(x) and +x for Number(x); put a constant in ` +
      "a scope, as in portable({ epsilon: Number.EPSILON }, ({ epsilon }) => …)",
  ],
  ["isNaN", numberTests],
  ["isFinite", numberTests],
  ["Boolean", "write !!x"],
  ["console", "store the value in a spare array, or set a breakpoint on the js back end"],
  ...["Object", "String", "BigInt", "JSON", "Date", "parseInt", "parseFloat", "performance"].map(
    (name) => [name, onHost] as const,
  ),
]);

export function refuseFreeVariable(context: Context, name: string): never {
  const fix = globalAdvice.get(name);
  if (fix) context.refuse(`the global "${name}" is not supported`, fix);
  return context.refuse(
    `"${name}" is a free variable, which a function's source does not carry along`,
    "pass it in the launch's arguments, or wrap the function as " +
      `portable({ ${name} }, ({ ${name} }) => …); only Math may be free`,
  );
}

export function refuseSyntax(context: Context, node: Node): never {
  const [what, fix] = advice[node.type] ?? [
    `this syntax (${node.type})`,
    "use numbers, lists, plain objects, branches, loops and function calls",
  ];
  context.node = node;
  return context.refuse(`${what} is not supported`, fix);
}
