import { type ElementType, portable } from "@tenel/device";

/**
 * A way to fold values into one. Its state is a number or a short list of numbers, and all its
 * functions are portable.
 */
export interface Operation<State = number, Value = State, Result = State> {
  /** The state that `combine` leaves any other unchanged with. */
  readonly identity: State;
  /** Must be associative and, for a reduction, commutative. */
  combine(a: State, b: State): State;
  /** The state of a single value. By default the value itself. */
  lift?(value: Value, index: number): State;
  /** The result of the final state. By default the state itself. */
  finish?(state: State): Result;
  /** The places in a state that hold 32-bit integers, whatever the type of the others. */
  readonly integers?: readonly number[];
}

const add = (a: number, b: number): number => a + b;
// Neither comparison holds with a NaN, and the sum then passes it on.
const larger = (a: number, b: number): number => (a >= b ? a : a < b ? b : a + b);
const smaller = (a: number, b: number): number => (a <= b ? a : a > b ? b : a + b);
const magnitude = (value: number): number => Math.abs(value);
const isNumber = (value: number): boolean => value >= 0 || value < 0;

/** The state is a sum and its rounding error, which Knuth's two-sum finds exactly. */
const accurateSum: Operation<number[], number, number> = {
  identity: [0, 0],
  lift: (value: number): number[] => [value, 0],
  combine: (a: number[], b: number[]): number[] => {
    const sum = a[0] + b[0];
    const share = sum - a[0];
    const error = a[0] - (sum - share) + (b[0] - share);
    return [sum, a[1] + (b[1] + error)];
  },
  // The error of an infinite sum is NaN.
  finish: portable({ isNumber }, ({ isNumber }) => (state: number[]): number => {
    return isNumber(state[1]) ? state[0] + state[1] : state[0];
  }),
};

const noIndex = 2 ** 31 - 1;

/** The state is a value and its index. A NaN beats any number, and the lower index wins a tie. */
function extremum(isMaximum: boolean): Operation<number[], number, [number, number]> {
  return {
    identity: [isMaximum ? -Infinity : Infinity, noIndex],
    integers: [1],
    lift: (value: number, index: number): number[] => [value, index],
    combine: portable({ isMaximum, isNumber }, ({ isMaximum, isNumber }) => {
      const beats = (a: number, b: number): boolean =>
        (isMaximum ? a > b : a < b) || (!isNumber(a) && isNumber(b));
      return (a: number[], b: number[]): number[] => {
        const takesB = beats(b[0], a[0]) || (!beats(a[0], b[0]) && b[1] < a[1]);
        return [takesB ? b[0] : a[0], takesB ? b[1] : a[1]];
      };
    }),
    finish: portable({ noIndex }, ({ noIndex }) => (state: number[]): [number, number] => [
      state[0],
      state[1] === noIndex ? -1 : state[1],
    ]),
  };
}

const scalarOperations = {
  sum: { identity: 0, combine: add },
  min: { identity: Infinity, combine: smaller },
  max: { identity: -Infinity, combine: larger },
  norm1: { identity: 0, combine: add, lift: magnitude },
  norm2: {
    identity: 0,
    combine: add,
    lift: (value: number): number => value * value,
    finish: (state: number): number => Math.sqrt(state),
  },
  normMax: { identity: 0, combine: larger, lift: magnitude },
} satisfies Record<string, Operation>;

const namedOperations = {
  ...scalarOperations,
  accurateSum,
  argMin: extremum(false),
  argMax: extremum(true),
};

/** An operation whose state is one number, or the name of a ready-made one. */
export type ScalarOperation = keyof typeof scalarOperations | Operation;

type Numbers = number | readonly number[];

/** One operation, by name or in full, or a list of scalar ones to run side by side. */
export type OperationChoice =
  keyof typeof namedOperations | Operation<Numbers, Numbers, Numbers> | readonly ScalarOperation[];

/** What a fetch function gives to an operation. */
export type ValueOf<Choice> = Choice extends string
  ? number
  : Choice extends readonly unknown[]
    ? readonly number[]
    : Choice extends { lift(value: infer Value, index: number): unknown }
      ? Value
      : Choice extends { identity: number }
        ? number
        : readonly number[];

/** What an operation gives back. */
export type ResultOf<Choice> = Choice extends "argMin" | "argMax"
  ? [value: number, index: number]
  : Choice extends string
    ? number
    : Choice extends readonly unknown[]
      ? number[]
      : Choice extends { finish(state: never): infer Result }
        ? Result
        : Choice extends { identity: number }
          ? number
          : number[];

/** Any choice of operation in one form: states and results are lists. */
export interface ListOperation {
  readonly identity: readonly number[];
  readonly types: readonly ElementType[];
  /** Whether the user sees the only result as a plain number. */
  readonly isScalar: boolean;
  combine(a: number[], b: number[]): number[];
  lift(value: never, index: number): number[];
  finish(state: number[]): number[];
}

/** The operation itself, with every function present and an identity that the type can hold. */
export function resolveOperation<State extends Numbers>(
  choice: string | Operation<State>,
  type: ElementType,
): Required<Operation<State>> {
  if (typeof choice === "string" && !Object.hasOwn(namedOperations, choice)) {
    const names = Object.keys(namedOperations).join(", ");
    throw new RangeError(`there is no operation "${choice}"; choose from ${names}`);
  }
  const named: Record<string, unknown> = namedOperations;
  const operation = (typeof choice === "string" ? named[choice] : choice) as Operation<State>;
  if (operation?.identity === undefined || typeof operation.combine !== "function") {
    throw new TypeError("an operation is a name, or an object with an identity and a combine()");
  }
  const { identity, combine, lift = unchanged, finish = unchanged, integers = [] } = operation;
  const fit = (value: number): number =>
    type === "i32" ? Math.max(-(2 ** 31), Math.min(2 ** 31 - 1, value)) : value;
  const fitted: Numbers = typeof identity === "number" ? fit(identity) : identity.map(fit);
  return { identity: fitted as State, combine, lift, finish, integers };
}

const unchanged = <T>(value: T): T => value;

export function toListOperation(choice: OperationChoice, type: ElementType): ListOperation {
  if (Array.isArray(choice)) return sideBySide(choice, type);
  const { identity, combine, lift, finish, integers } = resolveOperation(
    choice as string | Operation<Numbers>,
    type,
  );
  const isSingle = typeof identity === "number";
  const isScalar = typeof finish(identity) === "number";
  const states = isSingle ? [identity] : identity;
  const scope = { combine, lift, finish, isSingle, isScalar };
  return {
    identity: states,
    types: states.map((_, at) => (integers.includes(at) ? "i32" : type)),
    isScalar,
    combine: portable(scope, ({ combine, isSingle }) => (a: number[], b: number[]): number[] => {
      return (isSingle ? [combine(a[0], b[0])] : combine(a, b)) as number[];
    }),
    lift: portable(scope, ({ lift, isSingle }) => (value: Numbers, index: number): number[] => {
      return (isSingle ? [lift(value, index)] : lift(value, index)) as number[];
    }),
    finish: portable(scope, ({ finish, isSingle, isScalar }) => (state: number[]): number[] => {
      const result = finish(isSingle ? state[0] : state);
      return (isScalar ? [result] : result) as number[];
    }),
  };
}

function sideBySide(choices: readonly ScalarOperation[], type: ElementType): ListOperation {
  const parts = choices.map((choice) => resolveOperation<number>(choice, type));
  if (parts.length === 0 || parts.some((part) => typeof part.identity !== "number")) {
    throw new RangeError(
      "a list needs one or more operations whose state is a single number; " +
        "give accurateSum, argMin, argMax and the like a reduction of their own",
    );
  }
  return {
    identity: parts.map((part) => part.identity),
    types: parts.map((part) => (part.integers.includes(0) ? "i32" : type)),
    isScalar: false,
    combine: portable({ parts }, ({ parts }) => (a: number[], b: number[]): number[] => {
      return parts.map((part, at) => part.combine(a[at], b[at]));
    }),
    lift: portable({ parts }, ({ parts }) => (values: number[], index: number): number[] => {
      return parts.map((part, at) => part.lift(values[at], index));
    }),
    finish: portable({ parts }, ({ parts }) => (state: number[]): number[] => {
      return parts.map((part, at) => part.finish(state[at]));
    }),
  };
}
