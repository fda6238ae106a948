import { axisNames, type Bounds } from "@tenel/unstructured-mesh";
import { formatPath, type KeyPath, type Problem, quote } from "./problems.ts";

/** A box must have a volume. */
export function checkCorners({ min, max }: Bounds, path: KeyPath): Problem[] {
  const axis = min.findIndex((low, each) => max[each] <= low);
  if (axis < 0) return [];
  const message =
    `${formatPath(path)} is empty, as ${axisNames[axis]} runs from ${min[axis]} to ` +
    `${max[axis]} m; put max above min`;
  return [{ path: [...path, "max"], message }];
}

/** The items of the list at a key must have names that can be keys of the results. */
export function checkNames(items: readonly { name: string }[], key: string): Problem[] {
  const names = items.map(({ name }) => name);
  return names.flatMap((name, index) => {
    if (names.indexOf(name) === index && name !== "__proto__") return [];
    const message =
      name === "__proto__"
        ? `${quote(name)} cannot be a key of the results; use another name`
        : `two ${key} are named ${quote(name)}; rename one`;
    return [{ path: [key, index, "name"], message }];
  });
}
