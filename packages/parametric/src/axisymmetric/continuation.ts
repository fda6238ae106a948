import type { Parameters } from "./lagrangian.ts";
import { type Solution, solveNear } from "./newton.ts";
import { blend, type Profile, remesh } from "./profile.ts";

/** Elements to a radius of curvature. With fewer, a narrow neck shows folds that are not there. */
const density = 2;
const tolerance = 1e-3;

/** A curve through the plane of parameters. */
export interface Route {
  parametersAt(position: number): Parameters;
  readonly firstStep: number;
  /** How closely an end of the solutions is located. */
  readonly leastStep: number;
  /** Whether a solution belongs to those that are followed. */
  accepts(solution: Solution): boolean;
}

interface Station {
  readonly position: number;
  readonly solution: Solution;
}

/** A rough solution near a guess, on elements that suit it. */
export function settle(guess: Profile, parameters: Parameters): Solution | undefined {
  return solveNear(
    remesh(guess, (features) => density * features),
    parameters,
    tolerance,
  );
}

/** Follows solutions along a route. It keeps them, so that later requests start nearby. */
export class Continuation {
  readonly #route: Route;
  readonly #stations: Station[];
  #low = -Infinity;
  #high = Infinity;

  constructor(route: Route, position: number, solution: Solution) {
    this.#route = route;
    this.#stations = [{ position, solution }];
  }

  /** The solution at `target` or, if the solutions end before it, the last one. */
  advance(wanted: number): Station {
    const route = this.#route;
    const target = Math.max(this.#low, Math.min(this.#high, wanted));
    let here = this.#nearest(target, this.#stations);
    let step = route.firstStep;
    let growth = 1.6;
    while (here.position !== target) {
      const left = target - here.position;
      step = Math.min(step, Math.abs(left));
      const position = step === Math.abs(left) ? target : here.position + Math.sign(left) * step;
      const solution = this.#solve(here, position);
      if (solution && route.accepts(solution)) {
        here = { position, solution };
        this.#stations.push(here);
        if (solution.iterations <= 3) step *= growth;
        growth = 1.6;
      } else if (step > route.leastStep) {
        step /= 3;
        growth = 1;
      } else {
        if (left > 0) this.#high = here.position;
        else this.#low = here.position;
        break;
      }
    }
    return here;
  }

  /** Starts Newton's method from the line through this station and one not much nearer. */
  #solve(here: Station, position: number): Solution | undefined {
    const parameters = this.#route.parametersAt(position);
    const step = position - here.position;
    const others = this.#stations.filter(
      (other) => Math.abs(other.position - here.position) > Math.abs(step) / 4,
    );
    if (others.length === 0) return settle(here.solution.profile, parameters);
    const other = this.#nearest(here.position, others);
    const from = remesh(here.solution.profile, (features) => density * features);
    const to = remesh(other.solution.profile, () => from.quadrature.basis.elements);
    const guess = blend(from, to, step / (other.position - here.position));
    const isOrdered = guess.quadrature.weights.every((weight) => weight > 0);
    return isOrdered ? solveNear(guess, parameters, tolerance) : undefined;
  }

  #nearest(position: number, stations: readonly Station[]): Station {
    const distance = (station: Station): number => Math.abs(station.position - position);
    return stations.reduce((best, station) =>
      distance(station) < distance(best) ? station : best,
    );
  }
}
