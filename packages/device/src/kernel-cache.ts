import { type Callable, originOf } from "./portable.ts";

interface Node<T> {
  readonly children: WeakMap<object, Node<T>>;
  readonly entries: Map<string, T>;
}

/** Compiled kernels, by the functions that went into them. An entry ends with its functions. */
export class KernelCache<T> {
  readonly #root: Node<T> = { children: new WeakMap(), entries: new Map() };
  readonly #bySource = new Map<string, object>();

  get(functions: readonly Callable[], key: string, create: () => T): T {
    let node = this.#root;
    for (const callable of functions) {
      node = remember(node.children, this.#identity(callable), () => ({
        children: new WeakMap(),
        entries: new Map(),
      }));
    }
    return remember(node.entries, key, create);
  }

  /** A function without a scope is its source, so a literal written inside a loop compiles once. */
  #identity(callable: Callable): object {
    return originOf(callable) ?? remember(this.#bySource, callable.toString(), () => ({}));
  }
}

/** The map's value for the key, made and stored at the first request. */
export function remember<Key, T>(
  map: { get(key: Key): T | undefined; set(key: Key, value: T): unknown },
  key: Key,
  create: () => T,
): T {
  let value = map.get(key);
  if (value === undefined) {
    value = create();
    map.set(key, value);
  }
  return value;
}
