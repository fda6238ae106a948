/** The keys and list indices that lead to a value, such as `["bodies", 0, "name"]`. */
export type KeyPath = readonly (string | number)[];

/** Something wrong with a case. */
export interface Problem {
  /** The key at whose line it is reported; empty for the case as a whole. */
  readonly path: KeyPath;
  /** "what is wrong; what to do". It is printed after "file:line: ", so it names its subject. */
  readonly message: string;
  /** Such as "case.yaml:7". The reader fills it in. */
  readonly place?: string;
}

/** A case is refused. The message has one line for each problem. */
export class CaseError extends Error {
  override readonly name = "CaseError";
  readonly problems: readonly Problem[];

  constructor(problems: readonly Problem[]) {
    super(problems.map(({ place, message }) => (place ? `${place}: ` : "") + message).join("\n"));
    this.problems = problems;
  }
}

export const mostProblems = 100;

/** As many problems as anyone would read, and then where the others start. */
export function firstProblems(problems: readonly Problem[]): readonly Problem[] {
  if (problems.length <= mostProblems + 1) return problems;
  const message = "there are more problems than are listed; mend these first";
  return [...problems.slice(0, mostProblems), { ...problems[mostProblems], message }];
}

/** A path as users write it: `bodies[0].name`. */
export function formatPath(path: KeyPath): string {
  const step = (key: string | number, index: number): string =>
    typeof key === "number" ? `[${key}]` : `${index > 0 ? "." : ""}${shorten(key)}`;
  return path.map(step).join("");
}

/** Users' text in quotes, on one line and of bounded length. */
export function quote(text: string): string {
  return `"${shorten(text)}"`;
}

function shorten(text: string): string {
  const start = text.length > 60 ? `${text.slice(0, 57)}...` : text;
  return start.replace(/\p{Cc}/gu, (control) => JSON.stringify(control).slice(1, -1));
}
