import type * as Syntax from "acorn";
import type { Value } from "../program.ts";
import type { Context } from "./context.ts";
import { branch, repeat } from "./control-flow.ts";
import { nothing } from "./data.ts";
import { Environment } from "./environment.ts";
import { evaluate } from "./expressions.ts";
import { elementsOf } from "./members.ts";
import { truth } from "./numbers.ts";
import { assign, bind, declare } from "./patterns.ts";
import { execute, land } from "./statements.ts";

const maxUnrolledTrips = 128;
/** Each trip after a possible `break` nests one level deeper. */
const maxNestedTrips = 32;

type LoopNode = Syntax.ForStatement | Syntax.WhileStatement | Syntax.DoWhileStatement;

/** Runs a loop's body once, and tells whether the loop is left by `break` or `return`. */
function runBody(context: Context, environment: Environment, body: Syntax.Statement): Value {
  const { frame, memory } = context;
  const target = { broken: context.flag(), continued: context.flag() };
  frame.targets.push(target);
  execute(context, environment, body);
  frame.targets.pop();
  memory.set(frame.isSkipping, context.boolean(false));
  const flags = [target.broken, frame.hasReturned].map(({ value }) => context.value(value));
  return context.builder.operation("or", ...flags);
}

/** Runs `rest` where the loop goes on. There, nothing has returned. */
function unlessLeft(context: Context, hasLeft: Value, rest: () => Value): Value {
  const goOn = (): Value => {
    context.memory.set(context.frame.hasReturned, context.boolean(false));
    return rest();
  };
  return context.value(branch(context, hasLeft, () => context.boolean(false), goOn));
}

/** Unrolls a loop whose trips can be counted beforehand, and leaves any other to run time. */
export function executeLoop(context: Context, outer: Environment, node: LoopNode): void {
  const { builder, memory } = context;
  const start = new Environment(outer);
  const isFor = node.type === "ForStatement";
  if (isFor && node.init?.type === "VariableDeclaration") execute(context, start, node.init);
  else if (isFor && node.init) evaluate(context, start, node.init as Syntax.Expression);

  const test = (environment: Environment): Value =>
    node.test ? truth(context, evaluate(context, environment, node.test)) : context.boolean(true);
  const advance = (environment: Environment): Value => {
    if (isFor && node.update) evaluate(context, environment, node.update);
    return test(environment);
  };
  const runAtRunTime = (environment: Environment, enters: Value): void => {
    branch(context, enters, () => {
      repeat(context, () => {
        memory.set(context.frame.hasReturned, context.boolean(false));
        const hasLeft = runBody(context, environment, node.body);
        return unlessLeft(context, hasLeft, () => advance(environment));
      });
      return nothing;
    });
  };

  let trips = 0;
  let isTooLong = false;
  const unroll = (environment: Environment, enters: Value, depth: number): Value => {
    if (enters.kind !== "constant") {
      // A loop whose end is known only at run time gains nothing from a copy of its first trip.
      isTooLong = true;
    } else if (enters.value) {
      isTooLong = ++trips > maxUnrolledTrips || depth > (isFor && node.test ? maxNestedTrips : 0);
      if (isTooLong) return enters;
      const hasLeft = runBody(context, environment, node.body);
      unlessLeft(context, hasLeft, () => {
        // Each trip has its own copy of the loop's variables, which a closure may hold on to.
        const next = new Environment(outer);
        for (const [name, { value }] of environment.cells) declare(context, next)(name, value);
        return unroll(next, advance(next), depth + (hasLeft.kind === "constant" ? 0 : 1));
      });
    }
    return context.boolean(false);
  };

  const enters = node.type === "DoWhileStatement" ? context.boolean(true) : test(start);
  const rollBack = memory.checkpoint();
  const unrolled = builder.draft();
  builder.within(unrolled, () => unroll(start, enters, 0));
  if (isTooLong) {
    rollBack();
    runAtRunTime(start, enters);
  } else {
    builder.inline(unrolled);
  }
  land(context);
}

export function executeForOf(
  context: Context,
  outer: Environment,
  { left, right, body }: Syntax.ForOfStatement,
): void {
  const items = elementsOf(context, evaluate(context, outer, right));
  const isDeclared = left.type === "VariableDeclaration";
  const runFrom = (first: number): Value => {
    for (let at = first; at < items.length; at++) {
      const environment = new Environment(outer);
      const binder = (isDeclared ? declare : assign)(context, environment);
      bind(context, environment, isDeclared ? left.declarations[0].id : left, items[at], binder);
      const hasLeft = runBody(context, environment, body);
      if (hasLeft !== context.boolean(false)) {
        return unlessLeft(context, hasLeft, () => runFrom(at + 1));
      }
    }
    return context.boolean(false);
  };
  runFrom(0);
  land(context);
}
