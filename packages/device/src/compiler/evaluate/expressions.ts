import type * as Syntax from "acorn";
import { call } from "./calls.ts";
import type { Context } from "./context.ts";
import { branch } from "./control-flow.ts";
import { type Cell, type Datum, isAggregate, isValue, nothing, text } from "./data.ts";
import type { Environment } from "./environment.ts";
import { importGlobal, importValue } from "./host-values.ts";
import { elementsOf, getMember, setMember } from "./members.ts";
import { truth } from "./numbers.ts";
import { binary, unary } from "./operators.ts";
import { assign, bind } from "./patterns.ts";
import { refuseFreeVariable, refuseSyntax } from "./unsupported.ts";

type Operand = Syntax.Expression | Syntax.Super | Syntax.PrivateIdentifier;

/** Computes what is known beforehand, and writes the rest to the program. */
export function evaluate(context: Context, environment: Environment, node: Operand): Datum {
  const outer = context.node;
  context.node = node;
  const datum = evaluateNode(context, environment, node);
  context.node = outer;
  return datum;
}

function evaluateNode(context: Context, environment: Environment, node: Operand): Datum {
  const of = (operand: Operand): Datum => evaluate(context, environment, operand);
  switch (node.type) {
    case "Literal":
      return node.regex ? refuseSyntax(context, node) : importValue(context, node.value);
    case "TemplateLiteral":
      if (node.expressions.length > 0) refuseSyntax(context, node);
      return text(node.quasis[0].value.cooked ?? "");
    case "Identifier":
      return (
        environment.find(node.name)?.value ??
        importGlobal(context, node.name) ??
        findVariable(context, environment, node.name).value
      );
    case "ArrayExpression":
      return context.memory.list(evaluateItems(context, environment, node.elements));
    case "ObjectExpression":
      return evaluateObject(context, environment, node);
    case "ArrowFunctionExpression":
    case "FunctionExpression":
      return { kind: "closure", node, environment };
    case "UnaryExpression":
      return unary(context, node.operator, of(node.argument));
    case "BinaryExpression":
      return binary(context, node.operator, of(node.left), of(node.right));
    case "LogicalExpression":
      return shortCircuit(context, node.operator, of(node.left), () => of(node.right));
    case "ConditionalExpression": {
      const condition = truth(context, of(node.test));
      return branch(
        context,
        condition,
        () => of(node.consequent),
        () => of(node.alternate),
      );
    }
    case "SequenceExpression":
      return node.expressions.map(of)[node.expressions.length - 1];
    case "ChainExpression":
      return of(node.expression);
    case "MemberExpression": {
      const object = of(node.object);
      if (object === nothing && isOptional(node)) return nothing;
      const key = evaluateKey(context, environment, node.property, node.computed);
      return getMember(context, object, key);
    }
    case "AssignmentExpression":
      return evaluateAssignment(context, environment, node);
    case "UpdateExpression": {
      const place = evaluatePlace(context, environment, node.argument);
      const before = place.get();
      const after = place.set(binary(context, node.operator[0], before, context.number(1)));
      return node.prefix ? after : before;
    }
    case "NewExpression":
    case "CallExpression":
      return evaluateCall(context, environment, node);
    default:
      return refuseSyntax(context, node);
  }
}

export function findVariable(context: Context, environment: Environment, name: string): Cell {
  return environment.find(name) ?? refuseFreeVariable(context, name);
}

/** Whether a `?.` leads up to this part of a chain. */
function isOptional(node: Operand): boolean {
  if (node.type === "MemberExpression") return node.optional || isOptional(node.object);
  return node.type === "CallExpression" && (node.optional || isOptional(node.callee));
}

export function evaluateKey(
  context: Context,
  environment: Environment,
  key: Operand,
  isComputed: boolean,
): Datum {
  return !isComputed && key.type === "Identifier"
    ? text(key.name)
    : evaluate(context, environment, key);
}

function shortCircuit(context: Context, operator: string, left: Datum, right: () => Datum): Datum {
  if (operator === "??") return left === nothing ? right() : left;
  const isBoolean = isValue(left) && left.type === "bool";
  const kept = (): Datum => (isBoolean ? context.boolean(operator === "||") : left);
  return operator === "&&"
    ? branch(context, truth(context, left), right, kept)
    : branch(context, truth(context, left), kept, right);
}

function evaluateItems(
  context: Context,
  environment: Environment,
  items: readonly (Syntax.Expression | Syntax.SpreadElement | null)[],
): Datum[] {
  return items.flatMap((item) => {
    if (item?.type !== "SpreadElement")
      return item ? evaluate(context, environment, item) : nothing;
    return elementsOf(context, evaluate(context, environment, item.argument));
  });
}

function evaluateObject(
  context: Context,
  environment: Environment,
  node: Syntax.ObjectExpression,
): Datum {
  const object = context.memory.record([]);
  for (const property of node.properties) {
    if (property.type === "SpreadElement") {
      const source = evaluate(context, environment, property.argument);
      if (!isAggregate(source)) return context.mismatch(source, "an object");
      for (const [key, { value }] of source.cells) setMember(context, object, text(key), value);
    } else {
      if (property.kind !== "init") refuseSyntax(context, property);
      const key = evaluateKey(context, environment, property.key, property.computed);
      setMember(context, object, key, evaluate(context, environment, property.value));
    }
  }
  return object;
}

interface Place {
  get(): Datum;
  /** Returns the value. */
  set(value: Datum): Datum;
}

/** A variable or a member, with its object and key evaluated once. */
export function evaluatePlace(
  context: Context,
  environment: Environment,
  node: Syntax.Pattern | Syntax.Expression,
): Place {
  if (node.type === "Identifier") {
    const cell = findVariable(context, environment, node.name);
    return {
      get: () => cell.value,
      set(value) {
        context.memory.set(cell, value);
        return value;
      },
    };
  }
  if (node.type !== "MemberExpression") return refuseSyntax(context, node);
  const object = evaluate(context, environment, node.object);
  const key = evaluateKey(context, environment, node.property, node.computed);
  return {
    get: () => getMember(context, object, key),
    set(value) {
      setMember(context, object, key, value);
      return value;
    },
  };
}

function evaluateAssignment(
  context: Context,
  environment: Environment,
  { left, operator, right }: Syntax.AssignmentExpression,
): Datum {
  const given = (): Datum => evaluate(context, environment, right);
  if (left.type === "ArrayPattern" || left.type === "ObjectPattern") {
    const value = given();
    bind(context, environment, left, value, assign(context, environment));
    return value;
  }
  const place = evaluatePlace(context, environment, left);
  const combining = operator.slice(0, -1);
  if (combining === "") return place.set(given());
  if (["&&", "||", "??"].includes(combining)) {
    return shortCircuit(context, combining, place.get(), () => place.set(given()));
  }
  return place.set(binary(context, combining, place.get(), given()));
}

function evaluateCall(
  context: Context,
  environment: Environment,
  node: Syntax.CallExpression | Syntax.NewExpression,
): Datum {
  const name = node.callee.type === "Identifier" ? node.callee.name : undefined;
  if (node.type === "NewExpression" && name !== "Array") refuseSyntax(context, node);
  // To keep a function's name, esbuild wraps it as `__name(fn, "name")`; minifiers rename that.
  const [named, label] = node.arguments;
  const hasLabel = node.arguments.length === 2 && label.type === "Literal";
  if (name && !environment.find(name) && hasLabel && typeof label.value === "string") {
    const [wrapped] = evaluateItems(context, environment, [named]);
    if (wrapped.kind === "closure") return wrapped;
  }
  const callee = evaluate(context, environment, node.callee);
  if (callee === nothing && isOptional(node)) return nothing;
  return call(context, callee, evaluateItems(context, environment, node.arguments));
}
