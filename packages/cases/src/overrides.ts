import { CaseError, formatPath, type KeyPath, quote } from "./problems.ts";
import { CaseDocument } from "./yaml/case-document.ts";

/** A value that replaces the file's. */
export interface Override {
  readonly path: KeyPath;
  /** What stands for "file:line" in messages about it. */
  readonly place: string;
}

export function isKeyed(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/**
 * A copy of the data with `key.path=value` applied. The value is YAML, and `null` removes the key.
 * A list's items are `key[0]` or `key.0`, and the index after the last adds one.
 */
export function applyOverride(data: unknown, setting: string): Override & { data: unknown } {
  const place = `--set ${setting.length > 60 ? quote(setting) : setting}`;
  const refusal = (message: string): Error => new CaseError([{ path: [], place, message }]);
  const [, target = "", text = ""] = /^([^=]*)=(.*)$/s.exec(setting) ?? [];
  const keys = target
    .trim()
    .replace(/\[(\d+)\]/g, ".$1")
    .split(".");
  if (keys.includes("") || keys.length > 32 || text.trim() === "") {
    throw refusal("this is no key with a value; write key.path=value, as in time.end=2");
  }
  const { data: value, slips } = new CaseDocument(text, () => place);
  if (slips.length > 0) {
    throw new CaseError(slips.map(({ message }) => ({ path: [], place, message })));
  }
  const path: (string | number)[] = [];

  // Every container on the way is copied, because YAML aliases share theirs.
  const replace = (node: unknown): unknown => {
    if (path.length === keys.length) return value;
    const key = keys[path.length];
    const isIndex = /^\d+$/.test(key);
    const isRemoval = value === null && path.length === keys.length - 1;
    const container = node ?? (key === "0" ? [] : {});
    if (Array.isArray(container)) {
      const index = Number(key);
      if (!isIndex || index > container.length) {
        const list = `${formatPath(path)} is a list of ${container.length}`;
        throw refusal(`${list}; use an index from 0 to ${container.length}, not ${quote(key)}`);
      }
      path.push(index);
      const items = isRemoval ? [] : [replace(container[index])];
      return container.toSpliced(index, 1, ...items);
    }
    if (!isKeyed(container)) {
      throw refusal(`${formatPath(path)} is a single value without keys; set it as a whole`);
    }
    const isPresent = Object.hasOwn(container, key);
    if (value === null && !isPresent) {
      throw refusal(`the case has no ${formatPath([...path, key])} to remove; check the key`);
    }
    path.push(key);
    if (isRemoval) return Object.fromEntries(Object.entries(container).filter(([k]) => k !== key));
    return { ...container, [key]: replace(isPresent ? container[key] : undefined) };
  };
  return { data: replace(data), path, place };
}
