import { type DeviceArray, type HostArray, portable } from "@tenel/device";
import type { Coefficient } from "./coefficient.ts";
import { coefficientAt, pointAt, valueAt } from "./coefficient-values.ts";
import type { MixedHybridOptions } from "./options.ts";
import { type DiscreteEquation, type Scheme, termsOf } from "./scheme.ts";
import type { Sides } from "./sides.ts";

/** Where the amount of one equation went since time 0. */
export interface Budget {
  /** ∫ of the equation's `amount` now. Without one, ∫ Σ N Z dV at first, and then what N stored. */
  readonly amount: number;
  readonly initialAmount: number;
  /** ∫∫ Q · n dS dt over each face group's boundary faces, by advection and diffusion. */
  readonly outflow: Readonly<Record<string, number>>;
  /** The same in unit time, during the latest step. */
  readonly outflowRate: Readonly<Record<string, number>>;
  /** The outflow through the whole boundary. */
  readonly totalOutflow: number;
  /** ∫∫ Σ Z ∇ · u dV dt: what non-conservative advection made. */
  readonly divergence: number;
  /** ∫∫ (f - Σ r Z) dV dt. */
  readonly production: number;
  /** amount - initialAmount + totalOutflow - divergence - production: what the scheme made. */
  readonly imbalance: number;
}

/** Adds the step's change to the unknowns, and books what it made in each cell. */
export const advanceKernel = portable({ valueAt }, ({ valueAt }) => {
  return (cell: number, { scheme, timeStep }: { scheme: Scheme; timeStep: number }): void => {
    const { sides, equations, isImplicit } = scheme;
    const before = equations.map(({ values }) => values[cell]);
    const after = equations.map(({ change }, j) => before[j] + change[cell]);
    const carried = isImplicit ? after : before;
    equations.forEach(({ values, terms, source, divergence, production, stored }, i) => {
      let spread = 0;
      let kept = 0;
      let made = valueAt(source, cell);
      terms.forEach((term, j) => {
        spread += valueAt(term.divergence, cell) * carried[j];
        made -= valueAt(term.reaction, cell) * after[j];
        kept += valueAt(term.storage, cell) * equations[j].change[cell];
      });
      if (divergence) divergence[cell] += timeStep * spread;
      if (production) production[cell] += timeStep * sides.volumes[cell] * made;
      if (stored) stored[cell] += sides.volumes[cell] * kept;
      values[cell] = after[i];
    });
  };
});

/** The books of one equation. */
export class Ledger {
  readonly #sides: Sides;
  readonly #equation: DiscreteEquation<DeviceArray>;
  readonly #unknowns: readonly DeviceArray[];
  readonly #amountOf: (unknowns: readonly ArrayLike<number>[], time: number) => number;
  readonly #initialAmount: number;

  /** `initial` holds the cell values of each unknown. */
  constructor(
    sides: Sides,
    equations: readonly DiscreteEquation<DeviceArray>[],
    i: number,
    options: MixedHybridOptions,
    initial: readonly Float64Array[],
  ) {
    const { measures, centroids } = sides.mesh.cellGeometry;
    const { materials = [{}], cellMaterials } = options;
    const { amount } = options.equations[i];
    const terms = termsOf(options.equations[i], options.equations);
    this.#sides = sides;
    this.#equation = equations[i];
    this.#unknowns = equations.map(({ values }) => values);
    this.#amountOf = (unknowns, time) => {
      const integral = (density: Coefficient, factor?: ArrayLike<number>): number => {
        const densityIn = (cell: number): number => {
          if (typeof density === "number") return density;
          const values = unknowns.map((unknown) => unknown[cell]);
          const material = materials[cellMaterials?.[cell] ?? 0];
          return coefficientAt(density, pointAt(centroids, cell), time, values, material);
        };
        let total = 0;
        for (let cell = 0; cell < sides.mesh.ownedCellCount; cell++) {
          total += measures[cell] * densityIn(cell) * (factor ? factor[cell] : 1);
        }
        return total;
      };
      if (amount !== undefined) return integral(amount);
      return sum(terms.map(({ storage = 0 }, j) => integral(storage, unknowns[j])));
    };
    this.#initialAmount = this.#amountOf(initial, 0);
  }

  async read(time: number): Promise<Budget> {
    const equation = this.#equation;
    const parts = ["outflow", "outflowRate", "divergence", "production", "stored"] as const;
    const [[outflow, rate, spread, made, stored], unknowns] = await Promise.all([
      Promise.all(parts.map((part) => equation[part]?.read())),
      Promise.all(this.#unknowns.map((unknown) => unknown.read())),
    ]);
    const { mesh, ghosts } = this.#sides;
    const inCells = (values: HostArray | undefined): number =>
      sum(values?.subarray(0, mesh.ownedCellCount));
    const sums = Float64Array.from([
      stored ? this.#initialAmount + inCells(stored) : this.#amountOf(unknowns, time),
      ...[this.#initialAmount, sum(outflow), inCells(spread), inCells(made)],
      ...this.#byGroup(outflow),
      ...this.#byGroup(rate),
    ]);
    await ghosts?.communicator.allReduce(sums, "sum");
    const [amount, initialAmount, totalOutflow, divergence, production, ...flows] = sums;
    const named = (first: number): Record<string, number> =>
      Object.fromEntries([...mesh.faceGroups.keys()].map((name, k) => [name, flows[first + k]]));
    return {
      ...{ amount, initialAmount, totalOutflow, divergence, production },
      outflow: named(0),
      outflowRate: named(mesh.faceGroups.size),
      imbalance: amount - initialAmount + totalOutflow - divergence - production,
    };
  }

  #byGroup(values: ArrayLike<number> = []): number[] {
    return [...this.#sides.mesh.faceGroups.values()].map((faces) =>
      this.#sides.boundaryOf(faces).reduce((total, place) => total + values[place], 0),
    );
  }
}

function sum(values: ArrayLike<number> = []): number {
  let total = 0;
  for (let i = 0; i < values.length; i++) total += values[i];
  return total;
}
