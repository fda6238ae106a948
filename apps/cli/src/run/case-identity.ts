import { createHash } from "node:crypto";
import { formatPath, type KeyPath } from "@tenel/cases";
import type { ModelState, Stateful } from "@tenel/time-stepping";
import type { SetUp } from "./set-up.ts";

interface Identity {
  readonly data: unknown;
  /** A digest of each file that the case names. */
  readonly files: Readonly<Record<string, string>>;
  /** The plan's facts that a later end must leave alone. */
  readonly facts: Readonly<Record<string, unknown>>;
}

interface Change {
  readonly path: KeyPath;
  readonly was: unknown;
  readonly is: unknown;
}

const advice = "undo that, or start anew with --force or another --out";

/** The same for two cases whose keys and files have the same values, in the same order. */
export function caseDigest({ data, files }: SetUp): string {
  return createHash("sha256")
    .update(JSON.stringify([data, files]))
    .digest("hex");
}

/** Saves what the case was, and refuses to restore a checkpoint of another. Only its end may move. */
export function caseIdentity({ data, files, plan }: SetUp): Stateful {
  const facts = Object.entries(plan.facts)
    .filter(([key]) => !/^(steps|end)$|precision/i.test(key))
    .map(([, { label, value }]) => [label, value]);
  const text = JSON.stringify({ data, files, facts: Object.fromEntries(facts) });
  return {
    saveState: async () => ({ text }),
    restoreState(state: ModelState): void {
      const fault = faultOf(JSON.parse(state.text as string), JSON.parse(text));
      if (fault) throw new RangeError(fault);
    },
  };
}

function faultOf(old: Identity, now: Identity): string | undefined {
  const show = (value: unknown): string => JSON.stringify(value)?.slice(0, 60) ?? "left out";
  // A case may leave out all of `time`, and gain it only to move its end.
  const timed = ({ data }: Identity): object => ({ time: {}, ...(data as object) });
  const changes = changesOf(timed(old), timed(now), []);
  const change = changes.find(({ path }) => formatPath(path) !== "time.end");
  if (change) {
    const { path, was, is } = change;
    return `the case has changed: ${formatPath(path)} was ${show(was)}, and is ${show(is)}; ${advice}`;
  }
  const [file] = changesOf(old.files, now.files, []);
  if (file) return `the case has changed: ${file.path[0]} has other content; ${advice}`;
  // Another release may have other facts, or other labels for them.
  const fact = (changes.length > 0 ? changesOf(old.facts, now.facts, []) : []).find(
    ({ was, is }) => was !== undefined && is !== undefined,
  );
  if (!fact) return undefined;
  return (
    `the new time.end changes "${fact.path[0]}" from ${show(fact.was)} to ${show(fact.is)}; ` +
    `${advice}, and give that value in the case so that it does not depend on the end`
  );
}

function changesOf(was: unknown, is: unknown, path: KeyPath): Change[] {
  const isNested = (value: unknown): value is Record<string, unknown> =>
    typeof value === "object" && value !== null;
  if (!isNested(was) || !isNested(is)) return was === is ? [] : [{ path, was, is }];
  return [...new Set([...Object.keys(was), ...Object.keys(is)])].flatMap((key) =>
    changesOf(was[key], is[key], [...path, Array.isArray(is) ? Number(key) : key]),
  );
}
