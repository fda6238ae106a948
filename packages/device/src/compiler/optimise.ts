import { allStatements, type Block, blocksOf, type Statement, type Value } from "./program.ts";

/**
 * Drops whatever no store depends on. The other optimisations happen as the program is written:
 * see `Builder` and `simplify`.
 */
export function removeDeadCode(body: Block): Block {
  const needs = new Map<Statement | Value, (Statement | Value)[]>();
  recordNeeds(body, [], needs);
  const live = new Set<Statement | Value>(
    [...allStatements(body)].filter(({ kind }) => kind === "store" || kind === "atomicAdd"),
  );
  // A set's iterator also visits what is added on the way.
  for (const item of live) for (const needed of needs.get(item) ?? []) live.add(needed);
  return keepLive(body, [], live);
}

function recordNeeds(
  block: Block,
  enclosing: Statement[],
  needs: Map<Statement | Value, (Statement | Value)[]>,
): void {
  for (const statement of block.statements) {
    needs.set(statement, [...enclosing, ...operandsOf(statement)]);
    const blocks = blocksOf(statement);
    for (const nested of blocks) recordNeeds(nested, [statement], needs);
    if (statement.kind === "branch") {
      statement.results.forEach((result, at) => {
        needs.set(result, [statement, ...blocks.map(({ yields }) => yields[at])]);
      });
    } else if (statement.kind === "loop") {
      statement.variables.forEach((variable, at) => {
        needs.set(variable, [statement, statement.initial[at], statement.body.yields[at]]);
        needs.set(statement.results[at], [variable]);
      });
    }
  }
}

export function operandsOf(statement: Statement): readonly Value[] {
  switch (statement.kind) {
    case "operation":
      return statement.operands;
    case "load":
      return [statement.index];
    case "branch":
      return [statement.condition];
    case "loop":
      return [statement.again];
    default:
      return [statement.index, statement.value, ...(statement.mask ? [statement.mask] : [])];
  }
}

function keepLive(block: Block, owners: readonly Value[], live: Set<Statement | Value>): Block {
  const kept = <T>(items: readonly T[], by: readonly Value[]): T[] =>
    items.filter((_, at) => live.has(by[at]));
  const statements = block.statements
    .filter((statement) => live.has(statement))
    .map((statement): Statement => {
      if (statement.kind === "branch") {
        const { results } = statement;
        return {
          ...statement,
          whenTrue: keepLive(statement.whenTrue, results, live),
          whenFalse: keepLive(statement.whenFalse, results, live),
          results: kept(results, results),
        };
      }
      if (statement.kind !== "loop") return statement;
      const { variables } = statement;
      return {
        ...statement,
        variables: kept(variables, variables),
        initial: kept(statement.initial, variables),
        body: keepLive(statement.body, variables, live),
        results: kept(statement.results, variables),
      };
    });
  return { statements, yields: kept(block.yields, owners) };
}
