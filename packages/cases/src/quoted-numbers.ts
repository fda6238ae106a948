import type { z } from "zod";
import { splitMeasure } from "./units/measure.ts";

type Container = Record<PropertyKey, unknown>;

/**
 * The data with a number in place of each text that spells one and that a plain schema, such as
 * `z.int()`, has refused. Without any, it is the same object.
 */
export function unquoteNumbers(data: unknown, issues: readonly z.core.$ZodIssue[]): unknown {
  // Containers on the way are copied, once, because YAML aliases share theirs.
  const copies = new Set<unknown>();
  const set = (node: unknown, path: readonly PropertyKey[], value: number): unknown => {
    if (path.length === 0) return value;
    if (typeof node !== "object" || node === null) return node;
    const copy = (
      copies.has(node) ? node : Array.isArray(node) ? [...node] : { ...node }
    ) as Container;
    copies.add(copy);
    copy[path[0]] = set(copy[path[0]], path.slice(1), value);
    return copy;
  };
  let result = data;
  const visit = (issue: z.core.$ZodIssue, base: readonly PropertyKey[]): void => {
    const path = [...base, ...issue.path];
    if (issue.code === "invalid_union") for (const inner of issue.errors.flat()) visit(inner, path);
    if (issue.code !== "invalid_type" || issue.expected !== "number") return;
    const measure = typeof issue.input === "string" ? splitMeasure(issue.input) : undefined;
    if (measure?.unit === "") result = set(result, path, Number(measure.number));
  };
  for (const issue of issues) visit(issue, []);
  return result;
}
