import type { Pipe } from "./options.ts";

/** The flow below which friction is linear, as a share of the most that the pipe can carry. */
const creepingShare = 0.01;

export const areaOf = ({ diameter }: Pipe): number => (Math.PI * diameter ** 2) / 4;

/** K in −∂p²/∂x = K (p/ρ) G|G|. */
export const resistanceOf = (pipe: Pipe): number =>
  pipe.frictionFactor / (pipe.diameter * areaOf(pipe) ** 2);

/**
 * The law q = G|G| between a flow and its drag, to which the fall of p² is proportional. It would
 * make the pressure diffuse infinitely fast in a gas at rest, so it is linear below a small flow.
 * That adds at most 1.25e-5 of the pressure to the drop along the whole pipe.
 */
export class Friction {
  readonly creepingFlow: number;

  /** For gas of about this pressure and density. */
  constructor(pipe: Pipe, pressure: number, density: number) {
    const capacity = Math.sqrt((pressure * density) / (resistanceOf(pipe) * pipe.length));
    this.creepingFlow = creepingShare * capacity;
  }

  drag(flow: number): number {
    return flow * Math.max(Math.abs(flow), this.creepingFlow);
  }

  flow(drag: number): number {
    return drag / Math.max(Math.sqrt(Math.abs(drag)), this.creepingFlow);
  }

  /** The difference of the drags of two flows, over their own. */
  secant(a: number, b: number): number {
    if (Math.abs(a - b) > 1e-6 * this.creepingFlow) return (this.drag(a) - this.drag(b)) / (a - b);
    return Math.abs(a) > this.creepingFlow ? 2 * Math.abs(a) : this.creepingFlow;
  }

  /**
   * The same at a node. The paper has 2G, with G from the central difference of p². That loses mass
   * where the flow changes steeply or turns, so the secant takes over there.
   */
  slope(a: number, b: number): number {
    const isSmooth = Math.abs(a - b) < 0.05 * Math.abs(a + b) && Math.abs(a) > this.creepingFlow;
    return isSmooth ? Math.sqrt(2 * (a * a + b * b)) : this.secant(a, b);
  }
}
