import { Reduction } from "@tenel/containers";
import {
  type Argument,
  type Device,
  type DeviceArray,
  type KernelArray,
  Owner,
  type Precision,
} from "@tenel/device";
import type { Grid } from "@tenel/ndarray";
import type { SolveResult, SolverOptions, StopReason } from "@tenel/sparse-solvers";
import { checkField } from "../check-field.ts";
import { type Boundaries, buildLevels, sidesOf } from "./levels.ts";
import { bySite, type SiteEquations } from "./site-equations.ts";
import { allocateFields, VCycle } from "./v-cycle.ts";

export interface NonlinearMultigridOptions<Parameters>
  extends SiteEquations<Parameters>,
    Pick<SolverOptions, "tolerance" | "absoluteTolerance"> {
  readonly boundaries: Boundaries;
  /** How many unknown fields there are, and so equations and sources. */
  readonly unknowns: number;
  /** How many given fields the equations read. None by default. */
  readonly coefficients?: number;
  /** Before and after each coarse correction. 2 by default. */
  readonly sweeps?: number;
  /** Coarsening ends at the first level with this spacing or more, in m, or else at one cell. */
  readonly coarsestSpacing?: number;
  /** Of V-cycles. 100 by default. */
  readonly maxIterations?: number;
  /** Of the fields. By default the device's. */
  readonly precision?: Precision;
}

/** The fields of one solve, each with a value for every site. */
export interface NonlinearProblem<Parameters> {
  /** The guess, and then the solution. */
  readonly unknowns: readonly DeviceArray[];
  readonly sources: readonly DeviceArray[];
  readonly coefficients?: readonly DeviceArray[];
  /** Kernel arguments that are the same on every level. */
  readonly parameters: Argument<Parameters>;
}

interface Norms {
  residuals: KernelArray[];
  sources: KernelArray[];
}

const squares = (i: number, { residuals, sources }: Norms): number[] =>
  [residuals, sources].map((fields) => fields.reduce((sum, field) => sum + field[i] ** 2, 0));

/** Cycles without a new least residual, after which a solve gives up. */
const patience = 3;

/** Solves a nonlinear system N(u) = s on a grid of any shape by full approximation storage (FAS). */
export class NonlinearMultigrid<Parameters> {
  readonly grid: Grid;
  readonly precision: Precision;
  readonly #owner = new Owner();
  readonly #settings: Required<NonlinearMultigridOptions<Parameters>>;
  readonly #cycle: VCycle;
  /** For each level but the finest. */
  readonly #coefficients: readonly DeviceArray[][];
  readonly #norms: Reduction<["sum", "sum"]>;

  constructor(device: Device, grid: Grid, options: NonlinearMultigridOptions<Parameters>) {
    const settings = withDefaults(options, device);
    const { precision, coarsestSpacing, unknowns, sweeps, coefficients } = settings;
    const owner = this.#owner;
    const sides = sidesOf(options.boundaries, grid.dimension);
    const levels = buildLevels(device, owner, grid, { sides, precision, coarsestSpacing });
    this.grid = grid;
    this.precision = precision;
    this.#settings = settings;
    const cycle = { levels, equations: bySite, unknowns, precision, sweeps, isLinear: false };
    this.#cycle = new VCycle(device, owner, cycle);
    this.#coefficients = levels
      .slice(1)
      .map(({ size }) => allocateFields(device, owner, precision, Array(coefficients).fill(size)));
    this.#norms = owner.own(new Reduction(device, precision, ["sum", "sum"]));
  }

  /**
   * Takes one V-cycle or more. The residual is ‖s - N(u)‖ / ‖s‖ over all equations, so give them
   * like scales; if s is zero, it is ‖N(u)‖.
   */
  async solve(problem: NonlinearProblem<Parameters>): Promise<SolveResult> {
    const { tolerance, absoluteTolerance, maxIterations } = this.#settings;
    const data = this.#dataOfLevels(problem);
    let [first, least, idle] = [Infinity, Infinity, 0];
    for (let iterations = 1; ; iterations++) {
      this.#cycle.run(problem, data);
      const fields = { residuals: this.#cycle.residuals(problem, data), sources: problem.sources };
      const sums = await this.#norms.read(this.grid.size, squares, fields);
      const [norm, scale] = sums.map(Math.sqrt);
      const residual = scale === 0 ? norm : norm / scale;
      if (iterations === 1) first = residual;
      [least, idle] = residual < 0.99 * least ? [residual, 0] : [least, idle + 1];
      let reason: StopReason | undefined;
      if (!Number.isFinite(norm + scale)) reason = "non-finite";
      else if (residual <= tolerance || norm <= absoluteTolerance) reason = "converged";
      else if (idle >= patience) reason = residual > 10 * first ? "divergence" : "stagnation";
      else if (iterations >= maxIterations) reason = "iteration-limit";
      if (reason) return { converged: reason === "converged", reason, iterations, residual };
    }
  }

  dispose(): void {
    this.#owner.dispose();
  }

  #dataOfLevels(problem: NonlinearProblem<Parameters>): unknown[] {
    const { coefficients = [], parameters } = problem;
    const { operator, smoother } = this.#settings;
    this.#check("unknowns", problem.unknowns, this.#settings.unknowns);
    this.#check("sources", problem.sources, this.#settings.unknowns);
    this.#check("coefficients", coefficients, this.#settings.coefficients);
    const levels = [coefficients, ...this.#coefficients];
    for (let depth = 0; coefficients.length > 0 && depth + 1 < levels.length; depth++) {
      this.#cycle.restrict(levels[depth + 1], levels[depth], depth);
    }
    return levels.map((fields) => ({ operator, smoother, coefficients: fields, parameters }));
  }

  #check(name: string, fields: readonly DeviceArray[], count: number): void {
    if (fields.length !== count) {
      throw new RangeError(`${name} has ${fields.length} fields, but the solver takes ${count}`);
    }
    for (const [at, field] of fields.entries()) {
      checkField(`${name}[${at}]`, field, this.grid.size, this.precision);
    }
  }
}

function withDefaults<Parameters>(
  options: NonlinearMultigridOptions<Parameters>,
  device: Device,
): Required<NonlinearMultigridOptions<Parameters>> {
  const { unknowns, coefficients = 0, sweeps = 2, maxIterations = 100 } = options;
  const { precision = device.precision, coarsestSpacing = Infinity } = options;
  const { tolerance = precision === "f64" ? 1e-8 : 1e-5, absoluteTolerance = 0 } = options;
  const counts = { unknowns, coefficients, sweeps, maxIterations };
  for (const [name, count] of Object.entries(counts)) {
    const least = name === "coefficients" ? 0 : 1;
    if (Number.isInteger(count) && count >= least) continue;
    throw new RangeError(`${name} must be a whole number from ${least} up, not ${count}`);
  }
  if (!(tolerance > 0 && tolerance < 1)) {
    throw new RangeError(`tolerance must lie between 0 and 1, not ${tolerance}`);
  }
  if (!(coarsestSpacing > 0)) {
    throw new RangeError(`coarsestSpacing must be a positive length, not ${coarsestSpacing}`);
  }
  return { ...options, ...counts, precision, coarsestSpacing, tolerance, absoluteTolerance };
}
