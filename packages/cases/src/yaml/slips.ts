import { type Document, isScalar, type Scalar, visit, type YAMLMap, type YAMLSeq } from "yaml";
import { quote } from "../problems.ts";
import type { Fault } from "./limits.ts";

// Slips after which the rest of a file can still be checked. Each is reported, and mended in the
// document as it was most likely meant.

type Placed = Scalar.Parsed;

/** Joins the numbers that a decimal comma has split, inside brackets and braces. */
export function mendDecimalCommas(document: Document, text: string): Fault[] {
  const faults: Fault[] = [];
  const join = (whole: Placed, decimals: Placed, otherwise = ""): void => {
    const typed = `${whole.source},${decimals.source}`;
    whole.value = typed.replace(",", ".");
    const remedy = `write decimals with a point${otherwise}`;
    const message = `the comma in ${quote(typed)} separates two values; ${remedy}`;
    faults.push({ offset: whole.range[0], message });
  };

  const mendMap = (map: YAMLMap): void => {
    map.items = map.items.filter(({ key, value }, index, pairs) => {
      const before = pairs[index - 1]?.value;
      if (value !== null || !isSplit(before, key)) return true;
      join(before as Placed, key as Placed);
      return false;
    });
  };

  // [0,5] is two numbers, as in JSON. But where other items are set apart, or the digits are those
  // of no whole number, the comma is a decimal one.
  const mendList = (list: YAMLSeq): void => {
    const items = list.items as Placed[];
    const isSpaced = items.some(
      (item, index) =>
        index > 0 && /, +$/.test(text.slice(items[index - 1].range[1], item.range[0])),
    );
    list.items = items.filter((item, index) => {
      const before = items[index - 1];
      if (!isSplit(before, item)) return true;
      const isPair = !touch(items[index - 2], before) && !touch(item, items[index + 1]);
      if (!(isSpaced && isPair) && !/^0\d|^\d+(;| +;| +-?\d+$)/.test(item.source)) return true;
      join(before, item, ", or put a space after the comma");
      return false;
    });
  };

  visit(document, {
    Map: (_, map) => void (map.flow && mendMap(map)),
    Seq: (_, list) => void (list.flow && mendList(list)),
  });
  return faults;
}

/** Whether there is a comma between two nodes, and nothing else. */
function touch(left?: Placed, right?: Placed): boolean {
  return left?.range !== undefined && left.range[1] + 1 === right?.range?.[0];
}

/** Whether two values would be one number, or one formula, with a point in place of their comma. */
function isSplit(left: unknown, right: unknown): boolean {
  return (
    isPlain(left) &&
    isPlain(right) &&
    touch(left, right) &&
    /(^|[^\w.])(?<!\d[eEdD][-+])\d+$/.test(left.source.slice(-40)) &&
    /^\d+(?![.\d])/.test(right.source)
  );
}

function isPlain(node: unknown): node is Placed {
  return isScalar(node) && node.type === "PLAIN";
}

/** Of a key that is given twice, the last value counts. */
export function findDuplicateKeys(document: Document, lineAt: (offset: number) => number): Fault[] {
  const faults: Fault[] = [];
  visit(document, {
    Map: (_, { items }) => {
      const offsets = new Map<string, number>();
      for (const { key } of items) {
        if (!isScalar(key) || typeof key.value !== "string") continue;
        const offset = key.range?.[0] ?? 0;
        const first = offsets.get(key.value);
        if (first === undefined) offsets.set(key.value, offset);
        else {
          const what = `the key ${quote(key.value)} is given twice, first on line ${lineAt(first)}`;
          faults.push({ offset, message: `${what}; keep one` });
        }
      }
    },
  });
  return faults;
}

/** The text with each tab that starts a line as one level of its own indentation. */
export function withoutTabs(text: string): string {
  const level = /^ {2,8}(?=[^\s#])/m.exec(text)?.[0] ?? "  ";
  return text.replace(/^[ \t]+/gm, (indent) => indent.replaceAll("\t", level));
}
