import { type DeviceArray, type KernelArray, portable } from "@tenel/device";
import { type BoundaryData, faceKind } from "./boundary-data.ts";
import type { Coefficient } from "./coefficient.ts";
import {
  type CellState,
  coefficientAt,
  elementsAt,
  type Sampled,
  valueAt,
} from "./coefficient-values.ts";
import { materialAt } from "./materials.ts";
import type { MixedHybridOptions } from "./options.ts";
import type { Sampler } from "./sampler.ts";
import type { SideArrays } from "./sides.ts";

export interface Mobility<A = KernelArray> {
  /** m on each face. */
  readonly mobility: Sampled<A>;
  /** v of the latest step on each face, along its normal. It is kept only where m needs it. */
  readonly direction: A | undefined;
}

interface Upwinding {
  readonly inCells: Sampled;
  readonly direction: KernelArray;
  readonly target: KernelArray;
}

/** The centres are those of the boundary faces. */
interface BoundaryUpwinding extends Upwinding, CellState {
  readonly coefficient: Coefficient;
  readonly sides: SideArrays;
  /** Of each equation. */
  readonly boundaries: readonly BoundaryData[];
  /** Of each equation whose inflow counts for this one too. */
  readonly directions: readonly (KernelArray | undefined)[];
  readonly own: BoundaryData;
  readonly time: number;
}

/** (4.31). Where nothing flows yet we take the mean, so that the cells' order does not matter. */
const upwind = (direction: number, first: number, second: number): number =>
  direction > 0 ? first : direction < 0 ? second : (first + second) / 2;

const faceKernel = portable({ upwind, valueAt }, (scope) => {
  return (face: number, args: Upwinding & { cells: KernelArray }): void => {
    const { inCells, cells, direction, target } = args;
    const first = scope.valueAt(inCells, cells[2 * face]);
    const second = scope.valueAt(inCells, cells[2 * face + 1]);
    target[face] = scope.upwind(direction[face], first, second);
  };
});

/** (4.31b). Where v enters, m is that of the given values, and of the cell's where none is given. */
const boundaryKernel = portable(
  { coefficientAt, elementsAt, faceKind, materialAt, upwind, valueAt },
  (scope) => {
    return (b: number, args: BoundaryUpwinding): void => {
      const { coefficient, sides, centres, unknowns, boundaries, directions, own, time } = args;
      const { fixedValue } = scope.faceKind;
      const cell = sides.boundaryCells[b];
      const face = sides.faces[sides.boundarySides[b]];
      const values = boundaries.map(({ kinds, before }, j) =>
        kinds[b] >= fixedValue ? before[b] : unknowns[j][cell],
      );
      const outward = ({ kinds, flux }: BoundaryData, direction: KernelArray): number =>
        kinds[b] === fixedValue ? direction[face] : flux[b];
      const least = directions.reduce(
        (least, each, j) => (each ? Math.min(least, outward(boundaries[j], each)) : least),
        0,
      );
      const direction = outward(own, args.direction);
      const [point, material] = [
        scope.elementsAt(centres, b),
        scope.materialAt(args.materials, cell),
      ];
      const outside = scope.coefficientAt(coefficient, point, time, values, material);
      const inside = scope.valueAt(args.inCells, cell);
      const given = own.inflowMobility ? own.inflowMobility[b] : -1;
      args.target[face] =
        given >= 0
          ? scope.upwind(direction, inside, given)
          : scope.upwind(least < 0 ? least : direction, inside, outside);
    };
  },
);

/** The mobility of each equation, from the boundary conditions of all. */
export function upwindMobilities(
  sampler: Sampler,
  { equations, sharedInflow = false }: MixedHybridOptions,
  boundaries: readonly BoundaryData<DeviceArray>[],
): Mobility<DeviceArray>[] {
  const { memory, unknowns, materials } = sampler;
  const { mesh, boundaryFaces, arrays: sides } = sampler.sides;
  const { count } = mesh.faces;
  const directions = equations.map(({ mobility }, i) =>
    typeof mobility === "function" || boundaries[i].inflowMobility
      ? memory.zeros(count)
      : undefined,
  );
  return equations.map(({ name, mobility: coefficient = 1 }, i) => {
    const inCells = sampler.cells(`the mobility of "${name}"`, coefficient, 0);
    const direction = directions[i];
    if (!direction) return { mobility: inCells, direction };
    const upwinding = { inCells, direction, target: memory.zeros(count) };
    const centres = memory.coordinates(mesh.faceGeometry.centroids, boundaryFaces);
    const state = { centres, unknowns, materials, boundaries, own: boundaries[i] };
    const shared = directions.map((each) => (sharedInflow ? each : undefined));
    const args = { ...upwinding, ...state, directions: shared, coefficient, sides };
    const cells = sampler.faceCells;
    sampler.onUpdate((time) => {
      memory.device.parallelFor(count, faceKernel, { ...upwinding, cells });
      memory.device.parallelFor(boundaryFaces.length, boundaryKernel, { ...args, time });
    });
    return { mobility: upwinding.target, direction };
  });
}
