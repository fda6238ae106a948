import type { Survey } from "./discretization.ts";
import type { Patch } from "./patch.ts";

export interface Flaw {
  readonly description: string;
  readonly needsSmallerElements: boolean;
}

/** The patch can no longer stand for the membrane. The model keeps its last sound state. */
export class ParametrizationError extends Error {
  override readonly name = "ParametrizationError";
  /** If not, the flow has distorted the patch, as it would a finer one. */
  readonly needsSmallerElements: boolean;

  constructor({ elements }: Patch, time: number, { description, needsSmallerElements }: Flaw) {
    const remedy = needsSmallerElements
      ? "use a smaller spacing, unless a neck is closing, which splines cannot follow"
      : "start nearer to the equilibrium, or use a level set or a phase field";
    super(
      `the spline patch of ${elements.join(" × ")} elements fails at ` +
        `t = ${Number(time.toPrecision(3))}: ${description}; ${remedy}`,
    );
    this.needsSmallerElements = needsSmallerElements;
  }
}

/** Beyond these the elements stiffen, and the flow can come to rest short of an equilibrium. */
const limits = { turnDegrees: 70, cornerDegrees: 15, shrinkage: 1000 };

const degree = Math.PI / 180;

/** What is wrong with the worst element, if anything. */
export function flawOf({ turn, sine, squeeze }: Survey): Flaw | undefined {
  if (!(turn <= limits.turnDegrees * degree)) {
    const description = `the surface turns by more than ${limits.turnDegrees}° within one element`;
    return { description, needsSmallerElements: true };
  }
  if (!(sine >= Math.sin(limits.cornerDegrees * degree))) {
    const description = `an element is sheared to a corner of less than ${limits.cornerDegrees}°`;
    return { description, needsSmallerElements: false };
  }
  if (!(squeeze * limits.shrinkage >= 1)) {
    const description = `an element has shrunk to less than 1/${limits.shrinkage} of its area`;
    return { description, needsSmallerElements: false };
  }
  return undefined;
}
