import { Reduction } from "@tenel/containers";
import { type DeviceArray, type KernelArray, portable } from "@tenel/device";
import type { Coefficient } from "./coefficient.ts";
import { type CellState, coefficientAt, elementsAt } from "./coefficient-values.ts";
import { materialAt } from "./materials.ts";
import type { MixedHybridOptions } from "./options.ts";
import type { Sampler } from "./sampler.ts";

/** A derived field's value or an unknown's change, and the most that a step may change it. */
interface Watch<A = KernelArray> {
  readonly value: Coefficient | undefined;
  readonly change: A | undefined;
  readonly most: number;
}

interface Trial {
  readonly cells: CellState;
  readonly changes: readonly KernelArray[];
  readonly watches: readonly Watch[];
  readonly time: number;
  readonly timeStep: number;
}

const loadKernel = portable({ coefficientAt, elementsAt, materialAt }, (scope) => {
  return (cell: number, { cells, changes, watches, time, timeStep }: Trial): number => {
    const point = scope.elementsAt(cells.centres, cell);
    const material = scope.materialAt(cells.materials, cell);
    const before = scope.elementsAt(cells.unknowns, cell);
    const after = before.map((value, j) => value + changes[j][cell]);
    return watches.reduce((load, { value = 0, change, most }) => {
      const difference = change
        ? change[cell]
        : scope.coefficientAt(value, point, time + timeStep, after, material) -
          scope.coefficientAt(value, point, time, before, material);
      return Math.max(load, Math.abs(difference) / most);
    }, 0);
  };
});

/** The next step aims at this share of the allowed change, so that few are refused. */
const aim = 0.7;
const greatestGrowth = 1.25;

/** Chooses step lengths. A step's load is its greatest change, as a share of that allowed. */
export class StepController {
  readonly #minTimeStep: number;
  readonly #maxTimeStep: number;
  readonly #stops: readonly number[];
  /** Of the step whose changes have been written. It is absent where no change is limited. */
  readonly load: ((time: number, timeStep: number) => Promise<number>) | undefined;

  constructor(sampler: Sampler, changes: readonly DeviceArray[], options: MixedHybridOptions) {
    const { timeStep, equations, derivedFields = {}, stepControl = {} } = options;
    const { maxTimeStep = timeStep, maxChange = {}, stops = [] } = stepControl;
    this.#minTimeStep = stepControl.minTimeStep ?? 1e-6 * Math.min(timeStep, maxTimeStep);
    this.#maxTimeStep = maxTimeStep;
    this.#stops = [...stops].sort((a, b) => a - b);
    const watches = Object.entries(maxChange).map(([name, most]): Watch<DeviceArray> => {
      const index = equations.findIndex((equation) => equation.name === name);
      return { value: derivedFields[name]?.value, change: changes[index], most };
    });
    if (watches.length === 0) return;
    const { memory, sides, cellState: cells } = sampler;
    const greatest = memory.own(new Reduction(memory.device, memory.precision, "max"));
    this.load = (time, timeStep) =>
      greatest.read(sides.mesh.ownedCellCount, loadKernel, {
        cells,
        changes,
        watches,
        time,
        timeStep,
      });
  }

  /** The step to take from a time. Two even steps lead to a stop that one would just miss. */
  fitted(time: number, wanted: number): number {
    const timeStep = Math.min(wanted, this.#maxTimeStep);
    const rest = (this.#stops.find((stop) => stop - time > 1e-12 * stop) ?? Infinity) - time;
    if (rest <= timeStep * (1 + 1e-9)) return rest;
    return rest < 1.5 * timeStep ? rest / 2 : timeStep;
  }

  /** The length to want after a step that was taken, which a stop may have cut short. */
  next(wanted: number, taken: number, load: number): number {
    const grown = Math.min(greatestGrowth * wanted, (aim * taken) / load, this.#maxTimeStep);
    return Math.max(grown, this.#minTimeStep);
  }

  /** The length with which to try a failed step again, unless it was the shortest. */
  shorter(tried: number, load: number): number | undefined {
    if (tried <= this.#minTimeStep * (1 + 1e-9)) return undefined;
    const share = Number.isFinite(load) ? Math.max(0.1, Math.min(0.5, aim / load)) : 0.5;
    return Math.max(share * tried, this.#minTimeStep);
  }
}
