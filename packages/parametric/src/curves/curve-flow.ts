import {
  type Device,
  type DeviceArray,
  Owner,
  requireChoice,
  requireOneRank,
  requirePositive,
} from "@tenel/device";
import { SolverError } from "@tenel/sparse-solvers";
import type { Field, Model, ModelState } from "@tenel/time-stepping";
import { type BdfScheme, bdfScheme } from "./bdf-scheme.ts";
import { type LagrangianScheme, lagrangianScheme } from "./lagrangian-scheme.ts";
import {
  type CurveMeasures,
  measurePolygon,
  nodeCurvatures,
  polygonThrough,
  sizeOf,
} from "./polygon.ts";
import type { CurveLaw, CurveState, Scheme } from "./scheme.ts";

export interface CurveFlowOptions {
  /** The nodes as [x, y] in m, in their order along the curve, which closes by itself. */
  readonly points: readonly (readonly number[])[];
  readonly law: CurveLaw;
  /** With a mobility of 1, a time has the unit m² or, for the Willmore flow, m⁴. */
  readonly timeStep: number;
  /** By default `{ method: "bdf" }`. */
  readonly scheme?: LagrangianScheme | BdfScheme;
}

/** The share of its first length at which a curve counts as a point. */
const vanished = 1e-4;

/**
 * A closed plane curve that moves by its curvature k, with the inward speed k or −k_ss − k³/2. It
 * may cross itself. Steps run on the host in f64; the device only holds the fields.
 */
export class CurveFlow implements Model {
  readonly fieldNames: readonly string[] = ["position", "curvature"];
  readonly timeStep: number;
  readonly #scheme: Scheme;
  readonly #size: number;
  /** x, y and k. */
  readonly #fields: readonly DeviceArray[];
  readonly #owner = new Owner();
  #state: CurveState;
  #steps = 0;

  constructor(device: Device, options: CurveFlowOptions) {
    requireOneRank(device, "a curve flow");
    const { law, timeStep, scheme = { method: "bdf" } } = options;
    requireChoice("law", law, ["mean-curvature", "willmore"]);
    if (typeof scheme === "string") {
      throw new RangeError(`scheme must be an object, such as { method: "${scheme}" }`);
    }
    requireChoice("the scheme's method", scheme.method, ["lagrangian", "bdf"]);
    requirePositive({ timeStep });
    const curve = polygonThrough(options.points);
    const motion = { law, timeStep, size: sizeOf(curve) };
    this.timeStep = timeStep;
    this.#size = motion.size;
    this.#scheme =
      scheme.method === "bdf" ? bdfScheme(scheme, motion) : lagrangianScheme(scheme, motion);
    this.#state = this.#scheme.start(curve);
    this.#fields = [0, 1, 2].map(() =>
      this.#owner.own(device.allocate(device.choosePrecision("f64"), curve.x.length)),
    );
  }

  get time(): number {
    return this.#steps * this.timeStep;
  }

  get steps(): number {
    return this.#steps;
  }

  /** The present nodes, as [x, y] in m. */
  points(): number[][] {
    const [{ x, y }] = this.#state.levels;
    return Array.from(x, (_, i) => [x[i], y[i]]);
  }

  measure(): CurveMeasures {
    return measurePolygon(this.#state.levels[0]);
  }

  /** A step that fails throws, and leaves the curve as it was. */
  step(): void {
    const next = this.#advance();
    const size = next ? sizeOf(next.levels[0]) : Number.NaN;
    if (!next || !(size > vanished * this.#size && size < Infinity)) {
      const share = (sizeOf(this.#state.levels[0]) / this.#size).toPrecision(2);
      throw new RangeError(
        `the curve cannot be followed beyond t = ${this.time}, where it has ${share} of its first ` +
          "length; if it is not about to vanish, use a shorter timeStep or more points",
      );
    }
    this.#state = next;
    this.#steps++;
  }

  field(name: string): Field {
    requireChoice("a curve's field", name, this.fieldNames);
    const [curve] = this.#state.levels;
    const isPosition = name === "position";
    const components = isPosition ? this.#fields.slice(0, 2) : this.#fields.slice(2);
    const values = isPosition ? [curve.x, curve.y] : [nodeCurvatures(curve)];
    for (const [at, component] of components.entries()) component.write(values[at]);
    return {
      components,
      unit: isPosition ? "m" : "1/m",
      position: (i) => [curve.x[i], curve.y[i]],
    };
  }

  async saveState(): Promise<ModelState> {
    const { levels, auxiliary } = this.#state;
    return {
      steps: this.#steps,
      timeStep: this.timeStep,
      nodes: levels[0].x.length,
      levels: Float64Array.from(levels.flatMap(({ x, y }) => [...x, ...y])),
      auxiliary: auxiliary.slice(),
    };
  }

  restoreState(state: ModelState): void {
    const { steps, timeStep, nodes } = state as Record<string, number>;
    const { levels, auxiliary } = state as Record<string, Float64Array | undefined>;
    const count = (levels?.length ?? 0) / (2 * nodes);
    const isSame = timeStep === this.timeStep && nodes === this.#fields[0].length;
    const isWhole = Number.isInteger(steps) && Number.isInteger(count) && count > 0;
    if (!(isSame && isWhole && levels && auxiliary?.length === this.#state.auxiliary.length)) {
      throw new RangeError("this state is not that of a curve with these nodes, scheme and step");
    }
    const part = (at: number): Float64Array => levels.slice(at * nodes, (at + 1) * nodes);
    this.#state = {
      levels: Array.from({ length: count }, (_, p) => ({ x: part(2 * p), y: part(2 * p + 1) })),
      auxiliary: auxiliary.slice(),
    };
    this.#steps = steps;
  }

  dispose(): void {
    this.#owner.dispose();
  }

  #advance(): CurveState | undefined {
    try {
      return this.#scheme.advance(this.#state);
    } catch (error) {
      if (error instanceof SolverError) return undefined;
      throw error;
    }
  }
}
