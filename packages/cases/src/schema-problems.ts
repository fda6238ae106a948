import { z } from "zod";
import { nearest, suggest } from "./nearest.ts";
import { isKeyed } from "./overrides.ts";
import { formatPath, type KeyPath, mostProblems, type Problem, quote } from "./problems.ts";
import { unquoteNumbers } from "./quoted-numbers.ts";

type Issue = z.core.$ZodIssue;
type RawIssue = z.core.$ZodRawIssue;

const missing = "is missing; add it";
const typeNames: Readonly<Record<string, string>> = {
  number: "a number",
  int: "a whole number",
  string: "text",
  boolean: "true or false",
  array: "a list",
  tuple: "a list",
  object: "keys with values",
  record: "keys with values",
};

/** The parsed data, or all that is wrong with it in our own words. */
export function checkSchema<T>(
  schema: z.ZodType<T>,
  data: unknown,
): { input: T } | { problems: Problem[] } {
  const parse = (given: unknown): z.ZodSafeParseResult<T> =>
    schema.safeParse(given, { error: wording, reportInput: true });
  let result = parse(data);
  const unquoted = result.success ? data : unquoteNumbers(data, result.error.issues);
  if (unquoted !== data) result = parse(unquoted);
  const problems = result.success ? droppedKeys(data, []) : problemsOf(result.error.issues, []);
  return result.success && problems.length === 0 ? { input: result.data } : { problems };
}

/** A record of zod's leaves out the key `__proto__` without a word. */
function droppedKeys(data: unknown, path: KeyPath): Problem[] {
  if (Array.isArray(data)) return data.flatMap((item, i) => droppedKeys(item, [...path, i]));
  return Object.entries(isKeyed(data) ? data : {}).flatMap(([key, value]) =>
    key === "__proto__"
      ? { path: [...path, key], message: `${quote(key)} cannot be a key; use another name` }
      : droppedKeys(value, [...path, key]),
  );
}

function problemsOf(issues: readonly Issue[], base: KeyPath): Problem[] {
  const pathOf = (issue: Issue): KeyPath => [...base, ...(issue.path as KeyPath)];
  // A key that is missing only because it is mistyped is one problem, not two.
  const intended = new Set<string>();
  for (const issue of issues) {
    if (issue.code !== "unrecognized_keys") continue;
    for (const key of issue.keys.slice(0, mostProblems)) {
      intended.add(formatPath([...pathOf(issue), nearest(key, knownKeys(issue)) ?? key]));
    }
  }
  return issues.flatMap((issue): Problem[] => {
    const path = pathOf(issue);
    const name = formatPath(path) || "the case";
    if (issue.code === "unrecognized_keys") {
      return issue.keys
        .slice(0, mostProblems + 2)
        .map((key) => unknownKey(path, key, knownKeys(issue)));
    }
    if (issue.code === "custom") {
      return [{ path, message: path.length > 0 ? `${name}: ${issue.message}` : issue.message }];
    }
    if (issue.input === undefined) {
      return intended.has(name) ? [] : [{ path, message: `${name} ${missing}` }];
    }
    if (issue.input === null) {
      return [{ path, message: `${name} has no value; give it one, or remove it` }];
    }
    const meant = issue.code === "invalid_union" ? closestBranch(issue.errors) : undefined;
    return meant ? problemsOf(meant, path) : [{ path, message: `${name} ${issue.message}` }];
  });
}

function unknownKey(parent: KeyPath, key: string, known: readonly string[]): Problem {
  const where = parent.length > 0 ? ` in ${formatPath(parent)}` : "";
  let remedy = known.length > 0 ? suggest(key, known) : "remove it";
  if (key.includes(":")) remedy = "put a space after the colon";
  return { path: [...parent, key], message: `unknown key ${quote(key)}${where}; ${remedy}` };
}

function knownKeys(issue: Issue): string[] {
  return issue.message.split("\n").filter(Boolean);
}

/** Of the alternatives of a union that take this type of value, the one that fits best. */
function closestBranch(branches: readonly Issue[][]): Issue[] | undefined {
  // A wrong unit is no sign of a wrong alternative.
  const weight = (issue: Issue): number =>
    "keys" in issue ? issue.keys.length : issue.code === "invalid_format" ? 0.01 : 1;
  const faults = (issues: Issue[]): number => issues.reduce((sum, issue) => sum + weight(issue), 0);
  return branches
    .filter((issues) => !issues.some(isWrongType))
    .sort((a, b) => faults(a) - faults(b))[0];
}

function isWrongType(issue: Issue): boolean {
  if (issue.path.length > 0) return false;
  if (issue.code === "invalid_union") return !closestBranch(issue.errors);
  if (issue.code === "invalid_value") return typeof issue.input !== typeof issue.values[0];
  return issue.code === "invalid_type";
}

/** What follows the key's name in a message. For unknown keys: the known ones, one per line. */
function wording(issue: RawIssue): string {
  const { input } = issue;
  switch (issue.code) {
    case "unrecognized_keys":
      return keysOf(issue.inst).join("\n");
    case "invalid_type":
      return wrongType([issue.expected], input);
    case "too_small":
      return outOfRange(issue, issue.inclusive ? "at least" : "above", issue.minimum);
    case "too_big":
      return outOfRange(issue, issue.inclusive ? "at most" : "below", issue.maximum);
    case "invalid_value":
      return notAmong(input, issue.values);
    case "invalid_key":
      return "is not a name that can be used here; rename it";
    case "invalid_union": {
      const { discriminator, inst } = issue;
      if (!discriminator || !isKeyed(input) || !(inst instanceof z.ZodDiscriminatedUnion)) {
        const types = issue.errors.flat().flatMap((i) => ("expected" in i ? i.expected : []));
        return wrongType([...new Set(types)], input);
      }
      const choices = [...inst._zod.propValues[discriminator]].filter((v) => v !== undefined);
      if (input[discriminator] === undefined) return `${missing}, as one of ${choices.join(", ")}`;
      return notAmong(input[discriminator], choices);
    }
    default:
      return `cannot be ${describe(input)}; correct it`;
  }
}

function keysOf(schema: unknown): string[] {
  if (schema instanceof z.ZodObject) return Object.keys(schema.shape);
  if (schema instanceof z.ZodRecord) return [...(schema.keyType._zod.values ?? [])].map(String);
  return [];
}

function wrongType(types: readonly string[], input: unknown): string {
  const wanted = types.map((type) => typeNames[type] ?? type).join(" or ");
  return `must be ${wanted || "something else"}, not ${describe(input)}; ${typeRemedy(types, input)}`;
}

function typeRemedy(types: readonly string[], input: unknown): string {
  if (types.includes("number") && typeof input === "string") {
    return /^[-+]?\d+,\d/.test(input) ? "write it without a comma" : "write a plain number";
  }
  if (types.includes("string") && typeof input !== "object") return "put it in quotes";
  if (types.includes("array") || types.includes("tuple")) return "write it as [a, b, ...]";
  if (types.includes("object") || types.includes("record")) return "write it as { key: value }";
  return "replace it";
}

function outOfRange(issue: RawIssue, relation: string, bound: number | bigint): string {
  const { input } = issue;
  const isLow = issue.code === "too_small";
  if (typeof input === "number") {
    return `must be ${relation} ${bound}, not ${input}; use a ${isLow ? "larger" : "smaller"} value`;
  }
  const { length } = input as ArrayLike<unknown>;
  const things = `${typeof input === "string" ? "character" : "item"}${bound === 1 ? "" : "s"}`;
  const count = `${issue.exact ? "exactly" : isLow ? "at least" : "at most"} ${bound} ${things}`;
  const remedy = `${isLow ? "add" : "remove"} ${Math.abs(length - Number(bound))}`;
  const mayBeSplit = !isLow && Array.isArray(input) && input.every(Number.isInteger);
  return `must have ${count}, not ${length}; ${remedy}${mayBeSplit ? ", or write decimals with a point, not a comma" : ""}`;
}

function notAmong(input: unknown, choices: readonly unknown[]): string {
  const word = typeof input === "string" ? input : "";
  return `cannot be ${describe(input)}; ${suggest(word, choices.map(String))}`;
}

function describe(value: unknown): string {
  if (typeof value === "string") return quote(value);
  if (Array.isArray(value)) return typeNames.array;
  return isKeyed(value) ? typeNames.object : String(value);
}
