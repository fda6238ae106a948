/** Any function. */
export type Callable = (...parameters: never[]) => unknown;

/** What the compiler needs to rebuild a portable function from its source. */
export interface Origin {
  readonly scope: object;
  readonly factory: Callable;
}

const origin: unique symbol = Symbol.for("tenel.portable");

/**
 * A function that kernels can call, with the constants and other functions that it needs.
 * The result is also an ordinary function on the host.
 *
 * ```ts
 * const gauss = portable({ width: 0.1 }, ({ width }) => (x: number) => Math.exp(-x * x / width));
 * ```
 *
 * Scope values are compiled in, so pass what changes between launches as an argument instead.
 * A function that needs nothing but `Math` is portable as it stands.
 */
export function portable<Scope extends object, F extends Callable>(
  scope: Scope,
  factory: (scope: Scope) => F,
): F {
  const made = factory(scope);
  // A factory may hand back a function of its scope, which has to keep its own origin.
  if (originOf(made) || Object.values(scope).includes(made)) return made;
  return Object.defineProperty(made, origin, { value: { scope, factory } });
}

export function originOf(callable: Callable): Origin | undefined {
  return (callable as { [origin]?: Origin })[origin];
}
