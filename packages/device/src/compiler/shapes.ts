import type { Block, Loop, Operation, Value } from "./program.ts";

/**
 * How a value changes from one lane to the next, among the lanes that compute it: not at all, by
 * one, or in some other way.
 */
export type Shape = "uniform" | "unitStride" | "varying";

/** Finds the shape of every value, given that the first launch index runs along the lanes. */
export function analyseShapes(body: Block): (value: Value) => Shape {
  const shapes = new Map<Value, Shape>();

  function shapeOf(value: Value): Shape {
    if (value.kind === "index" && value.slot === 0) return "unitStride";
    return shapes.get(value) ?? "uniform";
  }

  function either(condition: Value, a: Value, b: Value): Shape {
    return shapeOf(condition) === "uniform" && shapeOf(a) === shapeOf(b) ? shapeOf(a) : "varying";
  }

  function ofOperation({ operator, operands }: Operation): Shape {
    const [a, b] = operands.map(shapeOf);
    if (operator === "select") return either(operands[0], operands[1], operands[2]);
    if (operands.every((operand) => shapeOf(operand) === "uniform")) return "uniform";
    if (operator === "add" && a === "uniform") return b;
    if ((operator === "add" || operator === "subtract") && b === "uniform") return a;
    return "varying";
  }

  function visitLoop({ variables, initial, body, again, results }: Loop): void {
    for (const [at, variable] of variables.entries()) shapes.set(variable, shapeOf(initial[at]));
    for (;;) {
      visit(body);
      const widened = variables.filter(
        (variable, at) =>
          shapeOf(variable) !== "varying" && shapeOf(variable) !== shapeOf(body.yields[at]),
      );
      if (widened.length === 0) break;
      for (const variable of widened) shapes.set(variable, "varying");
    }
    // Lanes that leave on different trips leave with different values.
    const isInStep = shapeOf(again) === "uniform";
    for (const [at, result] of results.entries()) {
      shapes.set(result, isInStep ? shapeOf(variables[at]) : "varying");
    }
  }

  function visit(block: Block): void {
    for (const statement of block.statements) {
      if (statement.kind === "operation") shapes.set(statement, ofOperation(statement));
      else if (statement.kind === "atomicAdd") shapes.set(statement, "varying");
      else if (statement.kind === "loop") visitLoop(statement);
      else if (statement.kind === "load") {
        shapes.set(statement, shapeOf(statement.index) === "uniform" ? "uniform" : "varying");
      } else if (statement.kind === "branch") {
        const { condition, whenTrue, whenFalse, results } = statement;
        visit(whenTrue);
        visit(whenFalse);
        for (const [at, result] of results.entries()) {
          shapes.set(result, either(condition, whenTrue.yields[at], whenFalse.yields[at]));
        }
      }
    }
  }

  visit(body);
  return shapeOf;
}
