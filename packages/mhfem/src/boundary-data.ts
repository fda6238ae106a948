import { type DeviceArray, type KernelArray, portable } from "@tenel/device";
import type { BoundaryCondition } from "./boundary-conditions.ts";
import type { Coefficient } from "./coefficient.ts";
import {
  type CellState,
  checkedValue,
  coefficientAt,
  elementsAt,
  pointAt,
  varies,
} from "./coefficient-values.ts";
import type { Equation } from "./equation.ts";
import { materialAt } from "./materials.ts";
import type { Sampler } from "./sampler.ts";
import type { Sides } from "./sides.ts";

/** What holds on a face. Those from `fixedValue` up have a value for what flows in. */
export const faceKind = {
  inner: 0,
  totalFlux: 1,
  diffusiveFlux: 2,
  fixedValue: 3,
  diffusiveFluxWithValue: 4,
} as const;

/** The conditions of one equation, with an element for each boundary face. */
export interface BoundaryData<A = KernelArray> {
  readonly kinds: A;
  /** The given value at the start of the step, and at its end. */
  readonly before: A;
  readonly after: A;
  /** At the end of the step, per unit area. */
  readonly flux: A;
  /** At the start of the step, and negative on a face that has none. Absent if no face has one. */
  readonly inflowMobility: A | undefined;
}

/** The centres are those of a group's faces, and `places` says which boundary faces they are. */
interface GroupSample extends CellState {
  readonly coefficient: Coefficient;
  readonly places: KernelArray;
  readonly boundaryCells: KernelArray;
  readonly time: number;
  readonly target: KernelArray;
}

const groupKernel = portable({ coefficientAt, elementsAt, materialAt }, (scope) => {
  return (i: number, args: GroupSample): void => {
    const { coefficient, centres, unknowns, materials, places, time, target } = args;
    const cell = args.boundaryCells[places[i]];
    const [point, values] = [scope.elementsAt(centres, i), scope.elementsAt(unknowns, cell)];
    const material = scope.materialAt(materials, cell);
    target[places[i]] = scope.coefficientAt(coefficient, point, time, values, material);
  };
});

export function boundaryData(sampler: Sampler, equation: Equation): BoundaryData<DeviceArray> {
  const { memory, sides, unknowns, materials } = sampler;
  const { boundaryCells } = sides.arrays;
  const { centroids } = sides.mesh.faceGeometry;
  // Kernels read element 0 for an inner face and discard it, even in a piece without a boundary.
  const count = Math.max(1, sides.boundaryFaces.length);
  const kinds = new Int32Array(count).fill(faceKind.diffusiveFlux);
  const groups = claimFaces(sides, equation);
  for (const { condition, places } of groups) {
    for (const place of places) kinds[place] = kindOf(condition);
  }

  /** `share` is how far into the step the quantity is taken. */
  const sample = (part: "value" | "flux" | "inflowMobility", share: number): DeviceArray => {
    const [absent, least] = part === "inflowMobility" ? [-1, 0] : [0, -Infinity];
    const target = memory.zeros(count);
    const steady = new Float64Array(count).fill(absent);
    for (const { name, condition, places } of groups) {
      const coefficient = condition[part];
      if (coefficient === undefined) continue;
      const faces = places.map((place) => sides.boundaryFaces[place]);
      const what = `the ${part} of "${equation.name}" on "${name}"`;
      if (!varies(coefficient)) {
        for (const [i, place] of places.entries()) {
          steady[place] = checkedValue(what, coefficient, pointAt(centroids, faces[i]), least);
        }
        continue;
      }
      const centres = memory.coordinates(centroids, faces);
      const group = { coefficient, centres, target, places: memory.integers(places) };
      const args = { ...group, unknowns, materials, boundaryCells };
      sampler.onUpdate((start, timeStep) => {
        const time = start + share * timeStep;
        memory.device.parallelFor(places.length, groupKernel, { ...args, time });
      });
    }
    target.write(steady);
    return target;
  };
  const hasMobility = groups.some(({ condition }) => condition.inflowMobility !== undefined);
  return {
    kinds: memory.integers(kinds),
    before: sample("value", 0),
    after: sample("value", 1),
    flux: sample("flux", 1),
    inflowMobility: hasMobility ? sample("inflowMobility", 0) : undefined,
  };
}

function kindOf({ type, value }: BoundaryCondition): number {
  const hasInflowValue = type === "diffusiveFlux" && value !== undefined;
  return hasInflowValue ? faceKind.diffusiveFluxWithValue : faceKind[type];
}

function requireOnBoundary(what: string, faces: number, outerFaces: number): void {
  if (outerFaces > 0 || faces === 0) return;
  throw new RangeError(`${what} lies inside the mesh; conditions hold only on its boundary`);
}

/** Of a mesh in pieces, only all ranks together can tell that a group has no boundary face. */
export async function checkGroupsTogether(sides: Sides, equation: Equation): Promise<void> {
  for (const name of Object.keys(equation.boundaries ?? {})) {
    const group = sides.mesh.faceGroups.get(name) ?? new Int32Array();
    const counts = Float64Array.of(group.length, sides.boundaryOf(group).length);
    await sides.ghosts?.communicator.allReduce(counts, "sum");
    requireOnBoundary(`the boundary "${name}" of "${equation.name}"`, counts[0], counts[1]);
  }
}

/** Gives each condition the boundary faces of its group that no earlier one took. */
function claimFaces(
  sides: Sides,
  equation: Equation,
): { name: string; condition: BoundaryCondition; places: Int32Array }[] {
  const { faceGroups } = sides.mesh;
  const isTaken = new Uint8Array(sides.boundaryFaces.length);
  return Object.entries(equation.boundaries ?? {}).map(([name, condition]) => {
    const what = `the boundary "${name}" of "${equation.name}"`;
    const group = faceGroups.get(name);
    if (!group) {
      const known = [...faceGroups.keys()].join(", ") || "none";
      throw new RangeError(`${what} is no face group of the mesh, which has ${known}`);
    }
    if (!["fixedValue", "diffusiveFlux", "totalFlux"].includes(condition?.type)) {
      throw new RangeError(`${what} must come from fixedValue, diffusiveFlux or totalFlux`);
    }
    const onBoundary = sides.boundaryOf(group);
    if (!sides.ghosts) requireOnBoundary(what, group.length, onBoundary.length);
    const places = onBoundary.filter((place) => !isTaken[place]);
    for (const place of places) isTaken[place] = 1;
    return { name, condition, places };
  });
}
