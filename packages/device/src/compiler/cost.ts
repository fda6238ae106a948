import { allStatements, type Block, isLibraryFunction, type Statement } from "./program.ts";

/** What one index of a launch does, counting each statement once. */
export interface OperationCounts {
  /** Operations whose result is a real. */
  readonly realOperations: number;
  readonly loads: number;
  readonly stores: number;
}

const cheapBlockCost = 24;
const assumedTrips = 32;

export function countOperations(block: Block): OperationCounts {
  const statements = [...allStatements(block)];
  const count = (matches: (statement: Statement) => boolean): number =>
    statements.filter(matches).length;
  return {
    realOperations: count((it) => it.kind === "operation" && it.type === "real"),
    loads: count((it) => it.kind === "load"),
    stores: count((it) => it.kind === "store" || it.kind === "atomicAdd"),
  };
}

/** A rough time for one run of a block, in units of one addition. */
export function estimateCost(block: Block): number {
  return block.statements.reduce((sum, statement) => sum + statementCost(statement), 0);
}

function statementCost(statement: Statement): number {
  switch (statement.kind) {
    case "operation":
      if (isLibraryFunction(statement.operator)) return statement.isVector ? 400 : 40;
      return ["divide", "remainder", "sqrt"].includes(statement.operator) ? 8 : 1;
    case "branch":
      return Math.max(estimateCost(statement.whenTrue), estimateCost(statement.whenFalse));
    case "loop":
      return assumedTrips * estimateCost(statement.body);
    default:
      return statement.index.isVector ? 24 : 4;
  }
}

/** Whether a block is harmless and quick enough to run even where its result is not wanted. */
export function isCheap(block: Block): boolean {
  return (
    block.statements.every(({ kind }) => kind === "operation") &&
    estimateCost(block) <= cheapBlockCost
  );
}
