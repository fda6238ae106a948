import { type DeviceArray, type KernelArray, portable } from "@tenel/device";
import { type BoundaryData, faceKind } from "./boundary-data.ts";
import { coefficientAt, elementsAt, type Sampled, valueAt } from "./coefficient-values.ts";
import type { Coefficient, Equation } from "./equation.ts";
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

interface BoundaryUpwinding extends Upwinding {
  readonly coefficient: Coefficient;
  readonly sides: SideArrays;
  readonly centres: readonly KernelArray[];
  readonly unknowns: readonly KernelArray[];
  readonly boundaries: readonly BoundaryData[];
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
    const second = scope.valueAt(inCells, Math.max(cells[2 * face], cells[2 * face + 1]));
    target[face] = scope.upwind(direction[face], first, second);
  };
});

/** What flows in has the mobility of the given values, and of the cell's where none is given. */
const boundaryKernel = portable(
  { coefficientAt, elementsAt, faceKind, upwind, valueAt },
  (scope) => {
    return (b: number, args: BoundaryUpwinding): void => {
      const { coefficient, sides, centres, unknowns, boundaries, own, time, target } = args;
      const { fixedValue } = scope.faceKind;
      const cell = sides.boundaryCells[b];
      const face = sides.faces[sides.boundarySides[b]];
      const values = boundaries.map(({ kinds, before }, j) =>
        kinds[b] >= fixedValue ? before[b] : unknowns[j][cell],
      );
      const outside = scope.coefficientAt(coefficient, scope.elementsAt(centres, b), time, values);
      const direction = own.kinds[b] === fixedValue ? args.direction[face] : own.flux[b];
      target[face] = scope.upwind(direction, scope.valueAt(args.inCells, cell), outside);
    };
  },
);

/** `boundaries` are those of all equations, and `own` is that of this one. */
export function upwindMobility(
  sampler: Sampler,
  equation: Equation,
  boundaries: readonly BoundaryData<DeviceArray>[],
  own: BoundaryData<DeviceArray>,
): Mobility<DeviceArray> {
  const { name, mobility: coefficient = 1 } = equation;
  const inCells = sampler.cells(`the mobility of "${name}"`, coefficient, 0);
  if (typeof coefficient !== "function") return { mobility: inCells, direction: undefined };
  const { memory, unknowns, faceCells: cells } = sampler;
  const { mesh, boundaryFaces, arrays: sides } = sampler.sides;
  const { count } = mesh.faces;
  const upwinding = { inCells, direction: memory.zeros(count), target: memory.zeros(count) };
  const centres = memory.coordinates(mesh.faceGeometry.centroids, boundaryFaces);
  const args = { ...upwinding, coefficient, sides, centres, unknowns, boundaries, own };
  sampler.onUpdate((time) => {
    memory.device.parallelFor(count, faceKernel, { ...upwinding, cells });
    memory.device.parallelFor(boundaryFaces.length, boundaryKernel, { ...args, time });
  });
  return { mobility: upwinding.target, direction: upwinding.direction };
}
