import type * as Syntax from "acorn";
import type { Context } from "./context.ts";
import { branch } from "./control-flow.ts";
import { type Cell, type Datum, nothing } from "./data.ts";
import { Environment } from "./environment.ts";
import { evaluate } from "./expressions.ts";
import { executeForOf, executeLoop } from "./loops.ts";
import { truth } from "./numbers.ts";
import { binary } from "./operators.ts";
import { assign, bind, declare } from "./patterns.ts";
import { refuseSyntax } from "./unsupported.ts";

/** Runs `rest` on the paths where the flag is down. */
export function unless(context: Context, flag: Cell, rest: () => unknown): void {
  const side = (isRaised: boolean) => (): Datum => {
    context.memory.set(flag, context.boolean(isRaised));
    if (!isRaised) rest();
    return nothing;
  };
  branch(context, context.value(flag.value), side(true), side(false));
}

/** Runs statements in the given environment, up to a jump. */
export function executeBlock(
  context: Context,
  environment: Environment,
  statements: readonly Syntax.Statement[],
): void {
  for (const node of statements) {
    if (node.type !== "FunctionDeclaration") continue;
    declare(context, environment)(node.id.name, { kind: "closure", node, environment });
  }
  const { isSkipping } = context.frame;
  const runFrom = (first: number): void => {
    for (let at = first; at < statements.length; at++) {
      execute(context, environment, statements[at]);
      if (isSkipping.value !== context.boolean(false)) {
        if (at + 1 < statements.length) unless(context, isSkipping, () => runFrom(at + 1));
        return;
      }
    }
  };
  runFrom(0);
}

export function execute(context: Context, environment: Environment, node: Syntax.Statement): Datum {
  const { frame, memory } = context;
  const jump = (flag: Cell | undefined): void => {
    if (!flag || ("label" in node && node.label)) refuseSyntax(context, node);
    for (const raised of [flag, frame.isSkipping]) memory.set(raised, context.boolean(true));
  };
  context.node = node;
  switch (node.type) {
    case "ExpressionStatement":
      evaluate(context, environment, node.expression);
      break;
    case "VariableDeclaration":
      for (const { id, init } of node.declarations) {
        const isHoisted = node.kind === "var" && id.type === "Identifier";
        if (isHoisted && !init) continue;
        const value = init ? evaluate(context, environment, init) : nothing;
        bind(context, environment, id, value, (isHoisted ? assign : declare)(context, environment));
      }
      break;
    case "BlockStatement":
      executeBlock(context, new Environment(environment), node.body);
      break;
    case "IfStatement": {
      const { test, consequent, alternate } = node;
      branch(
        context,
        truth(context, evaluate(context, environment, test)),
        () => execute(context, environment, consequent),
        () => (alternate ? execute(context, environment, alternate) : nothing),
      );
      break;
    }
    case "SwitchStatement":
      executeSwitch(context, environment, node);
      break;
    case "ForStatement":
    case "WhileStatement":
    case "DoWhileStatement":
      executeLoop(context, environment, node);
      break;
    case "ForOfStatement":
      executeForOf(context, environment, node);
      break;
    case "ReturnStatement":
      memory.set(
        frame.result,
        node.argument ? evaluate(context, environment, node.argument) : nothing,
      );
      jump(frame.hasReturned);
      break;
    case "BreakStatement":
      jump(frame.targets.at(-1)?.broken);
      break;
    case "ContinueStatement":
      jump(frame.targets.findLast(({ continued }) => continued)?.continued);
      break;
    case "FunctionDeclaration":
    case "EmptyStatement":
    case "DebuggerStatement":
      break;
    default:
      refuseSyntax(context, node);
  }
  return nothing;
}

/** Ends a jump that has reached its target, leaving a `return` or an outer `continue` under way. */
export function land(context: Context): void {
  const { hasReturned, isSkipping, targets } = context.frame;
  const continued = targets.findLast((target) => target.continued)?.continued;
  const flags = [hasReturned, continued ?? hasReturned].map(({ value }) => context.value(value));
  context.memory.set(isSkipping, context.builder.operation("or", ...flags));
}

function executeSwitch(
  context: Context,
  environment: Environment,
  { discriminant, cases }: Syntax.SwitchStatement,
): void {
  const subject = evaluate(context, environment, discriminant);
  const enter = (first: number): Datum => {
    const statements = first < 0 ? [] : cases.slice(first).flatMap((it) => it.consequent);
    executeBlock(context, new Environment(environment), statements);
    return nothing;
  };
  const tryFrom = (at: number): Datum => {
    if (at === cases.length) return enter(cases.findIndex(({ test }) => !test));
    const { test } = cases[at];
    if (!test) return tryFrom(at + 1);
    const matches = binary(context, "===", subject, evaluate(context, environment, test));
    return branch(
      context,
      matches,
      () => enter(at),
      () => tryFrom(at + 1),
    );
  };
  context.frame.targets.push({ broken: context.flag() });
  tryFrom(0);
  context.frame.targets.pop();
  land(context);
}
