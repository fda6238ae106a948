import type { AnyNode } from "acorn";
import { type Callable, originOf } from "../../portable.ts";
import { parseFunction } from "../parse.ts";
import type { Context } from "./context.ts";
import { forChosen } from "./control-flow.ts";
import { type Closure, type Datum, nothing, unset } from "./data.ts";
import { Environment } from "./environment.ts";
import { evaluate } from "./expressions.ts";
import { importValue } from "./host-values.ts";
import { bindElements, declare } from "./patterns.ts";
import { executeBlock } from "./statements.ts";

const maxCallDepth = 200;

/** Inlines a call. */
export function call(context: Context, callee: Datum, args: Datum[]): Datum {
  switch (callee.kind) {
    case "builtin":
      return callee.apply(args);
    case "closure":
      return callClosure(context, callee, args);
    case "hostFunction":
      return call(context, rebuild(context, callee.callable), args);
    case "choice":
      return forChosen(context, callee, (option) => call(context, option, args));
    default:
      return context.mismatch(callee, "a function");
  }
}

/** A host function as a closure. A portable one is made again by its factory, from its scope. */
function rebuild(context: Context, callable: Callable): Datum {
  const origin = originOf(callable);
  const node = parseFunction(origin?.factory ?? callable);
  const closure: Closure = { kind: "closure", node, environment: new Environment() };
  return origin ? call(context, closure, [importValue(context, origin.scope)]) : closure;
}

function callClosure(context: Context, { node, environment }: Closure, args: Datum[]): Datum {
  if (context.callSites.length >= maxCallDepth) {
    context.refuse(
      `calls nest more than ${maxCallDepth} deep`,
      "every call is inlined, so write a recursion that ends at run time as a loop",
    );
  }
  const { frame: outerFrame, node: site } = context;
  const frame = context.createFrame();
  context.frame = frame;
  context.callSites.push(site);
  try {
    if (node.async || node.generator) {
      context.node = node;
      context.refuse("a function is async or a generator", "use a plain function");
    }
    const local = new Environment(environment);
    const binder = declare(context, local);
    for (const name of hoistedNames(node.body)) binder(name, nothing);
    bindElements(context, local, node.params, args, binder);
    if (node.body.type !== "BlockStatement") return evaluate(context, local, node.body);
    executeBlock(context, local, node.body.body);
    return frame.result.value === unset ? nothing : frame.result.value;
  } finally {
    context.callSites.pop();
    context.frame = outerFrame;
    context.node = site;
  }
}

/** The names that `var` declares in a function's body. */
function hoistedNames(node: AnyNode): string[] {
  if (node.type === "VariableDeclaration" && node.kind === "var") {
    return node.declarations.flatMap(({ id }) => (id.type === "Identifier" ? [id.name] : []));
  }
  if (!node.type.endsWith("Statement") && node.type !== "SwitchCase") return [];
  return Object.values(node)
    .flat()
    .flatMap((child) => (child?.type ? hoistedNames(child) : []));
}
