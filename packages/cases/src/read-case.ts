import { DeviceError } from "@tenel/device";
import type { CaseKind, CasePlan, PlanContext } from "./case-kind.ts";
import { decodeCase } from "./decode.ts";
import { suggest } from "./nearest.ts";
import { applyOverride, isKeyed, type Override } from "./overrides.ts";
import { CaseError, firstProblems, type KeyPath, type Problem, quote } from "./problems.ts";
import { checkSchema } from "./schema-problems.ts";
import { CaseDocument } from "./yaml/case-document.ts";

/** The newest version of the case-file format. */
export const caseVersion = 1;

export interface ReadCaseOptions {
  /** What messages call the file. */
  readonly name: string;
  readonly kinds: readonly CaseKind[];
  /** Each is `key.path=value`, with the value in YAML; `null` removes a key. */
  readonly overrides?: readonly string[];
}

/** A case that has passed its kind's schema and checks. */
export interface Case {
  readonly kind: CaseKind;
  /** What the kind's schema made of the file. */
  readonly input: unknown;
  /** The keys and values as they were written, with the overrides. */
  readonly data: unknown;
  /** The decoded file, without the overrides. */
  readonly text: string;
  /**
   * The kind's plan, once it is known to fit in the device's memory. This, and the plan's `start`,
   * refuse the case with a `CaseError` that has its lines.
   */
  plan(context: PlanContext): Promise<CasePlan>;
}

type Refuse = (problems: readonly Problem[]) => CaseError;

/** Reads YAML or JSON. Throws a `CaseError` with every problem that it finds. */
export function readCase(content: string | Uint8Array, options: ReadCaseOptions): Case {
  const { name, kinds } = options;
  const text = decodeCase(name, content);
  const document = new CaseDocument(text, (line) => `${name}:${line}`);
  const overrides: Override[] = [];
  const refuse: Refuse = (problems) => locate(problems, name, document, overrides);
  if (!isKeyed(document.data)) {
    const message = `this is no case, as it has no keys; start with "kind: ${kinds[0]?.name}"`;
    throw refuse([{ path: ["kind"], message }]);
  }
  let data = document.data;
  const problems: Problem[] = [];
  for (const setting of options.overrides ?? []) {
    try {
      const override = applyOverride(data, setting);
      data = override.data as typeof data;
      overrides.unshift(override);
    } catch (error) {
      if (!(error instanceof CaseError)) throw error;
      problems.push(...error.problems);
    }
  }
  const { kind: kindName, version = caseVersion, $schema: _forEditors, ...keys } = data;
  const versionNumber = typeof version === "string" ? Number(version) : version;
  if (versionNumber !== caseVersion) throw refuse([wrongVersion(versionNumber)]);
  const kind = kinds.find((candidate) => candidate.name === kindName);
  if (!kind) throw refuse([...problems, wrongKind(kindName, kinds)]);
  const checked = checkSchema(kind.schema, keys);
  if ("problems" in checked) throw refuse([...problems, ...checked.problems]);
  const { input } = checked;
  if (!document.hasSplitNumbers) problems.push(...(kind.check?.(input) ?? []));
  if (problems.length + document.slips.length > 0) throw refuse(problems);
  return {
    kind,
    input,
    data: { kind: kind.name, ...keys },
    text,
    plan: (context) => planCase(kind, input, context, refuse),
  };
}

async function planCase(
  kind: CaseKind,
  input: unknown,
  context: PlanContext,
  refuse: Refuse,
): Promise<CasePlan> {
  const guarded = async <T>(work: () => T | Promise<T>, sizeKey: KeyPath = []): Promise<T> => {
    try {
      return await work();
    } catch (error) {
      if (error instanceof CaseError) throw refuse(error.problems);
      if (error instanceof RangeError) throw refuse([{ path: [], message: error.message }]);
      if (!(error instanceof DeviceError && error.reason === "memory")) throw error;
      throw refuse([{ path: sizeKey, message: error.message }]);
    }
  };
  const plan = await guarded(() => kind.plan(input, context));
  const { facts, notes, bytes, sizeKey } = plan;
  await guarded(() => context.device.requireMemory(bytes, "this case"), sizeKey);
  return { facts, notes, bytes, sizeKey, start: () => guarded(() => plan.start(), sizeKey) };
}

function wrongVersion(version: unknown): Problem {
  const message =
    Number.isInteger(version) && Number(version) > caseVersion
      ? `this case has version ${version}, but the newest known here is ${caseVersion}; update Tenel`
      : `version must be the number ${caseVersion}; correct it, or leave it out`;
  return { path: ["version"], message };
}

function wrongKind(given: unknown, kinds: readonly CaseKind[]): Problem {
  const names = kinds.map((kind) => kind.name);
  const message =
    typeof given === "string"
      ? `unknown kind ${quote(given)}; ${suggest(given, names)}`
      : `the case does not say its kind; add "kind:" with one of ${names.join(", ")}`;
  return { path: ["kind"], message };
}

/**
 * Gives each problem its line, or the last override that set its key, and sorts them by line among
 * the document's slips.
 */
function locate(
  problems: readonly Problem[],
  name: string,
  document: CaseDocument,
  overrides: readonly Override[],
): CaseError {
  const leadsTo = (start: KeyPath, path: KeyPath): boolean =>
    start.every((key, index) => key === path[index]);
  const located = firstProblems(problems).map((problem) => {
    const { path } = problem;
    if (problem.place || path.length === 0)
      return { line: 0, problem: { place: name, ...problem } };
    const { line, depth } = document.locate(path);
    const override = overrides.find(
      (set) => leadsTo(set.path, path) || (depth < path.length && leadsTo(path, set.path)),
    );
    if (override) return { line: 0, problem: { ...problem, place: override.place } };
    // A value that an override has changed in part may be wrong through either.
    const within = overrides.find((set) => leadsTo(path, set.path));
    const place = `${name}:${line}${within ? ` with ${within.place}` : ""}`;
    return { line, problem: { ...problem, place } };
  });
  const slips = document.slips.map(({ line, message }) => ({
    line,
    problem: { path: [], place: `${name}:${line}`, message },
  }));
  const sorted = [...slips, ...located].sort((a, b) => a.line - b.line);
  return new CaseError(firstProblems(sorted.map(({ problem }) => problem)));
}
