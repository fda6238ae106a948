/** Declarations and assignments, with destructuring. */
import type { ObjectPattern, Pattern } from "acorn";
import type { Context } from "./context.ts";
import { type Datum, nothing } from "./data.ts";
import type { Environment } from "./environment.ts";
import { evaluate, evaluateKey, evaluatePlace, findVariable } from "./expressions.ts";
import { elementsOf, getMember } from "./members.ts";

/** Gives a name its value. */
export type Binder = (name: string, value: Datum) => void;

export function declare(context: Context, environment: Environment): Binder {
  return (name, value) => environment.cells.set(name, context.memory.cell(value));
}

export function assign(context: Context, environment: Environment): Binder {
  return (name, value) => context.memory.set(findVariable(context, environment, name), value);
}

export function bind(
  context: Context,
  environment: Environment,
  pattern: Pattern,
  value: Datum,
  binder: Binder,
): void {
  context.node = pattern;
  if (pattern.type === "Identifier") {
    binder(pattern.name, value);
  } else if (pattern.type === "MemberExpression") {
    evaluatePlace(context, environment, pattern).set(value);
  } else if (pattern.type === "AssignmentPattern") {
    const given = value === nothing ? evaluate(context, environment, pattern.right) : value;
    bind(context, environment, pattern.left, given, binder);
  } else if (pattern.type === "ObjectPattern") {
    bindProperties(context, environment, pattern, value, binder);
  } else if (pattern.type === "ArrayPattern") {
    bindElements(context, environment, pattern.elements, elementsOf(context, value), binder);
  }
}

export function bindElements(
  context: Context,
  environment: Environment,
  patterns: readonly (Pattern | null)[],
  values: readonly Datum[],
  binder: Binder,
): void {
  for (const [at, pattern] of patterns.entries()) {
    if (pattern?.type === "RestElement") {
      bind(context, environment, pattern.argument, context.memory.list(values.slice(at)), binder);
    } else if (pattern) {
      bind(context, environment, pattern, values[at] ?? nothing, binder);
    }
  }
}

function bindProperties(
  context: Context,
  environment: Environment,
  pattern: ObjectPattern,
  object: Datum,
  binder: Binder,
): void {
  for (const property of pattern.properties) {
    context.node = property;
    if (property.type === "RestElement") {
      context.refuse("a rest property is not supported", "name the properties that you need");
    }
    const key = evaluateKey(context, environment, property.key, property.computed);
    bind(context, environment, property.value, getMember(context, object, key), binder);
  }
}
