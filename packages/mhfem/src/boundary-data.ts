import type { DeviceArray, KernelArray } from "@tenel/device";
import type { Quantity } from "@tenel/time-stepping";
import type { BoundaryCondition } from "./boundary-conditions.ts";
import { checkedValue, pointAt, sampleKernel, varies } from "./coefficient-values.ts";
import type { Equation } from "./equation.ts";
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
}

export function boundaryData(sampler: Sampler, equation: Equation): BoundaryData<DeviceArray> {
  const { memory, sides } = sampler;
  const { centroids } = sides.mesh.faceGeometry;
  const count = sides.boundaryFaces.length;
  const kinds = new Int32Array(count).fill(faceKind.diffusiveFlux);
  const groups = claimFaces(sides, equation);
  for (const { condition, places } of groups) {
    for (const place of places) kinds[place] = kindOf(condition);
  }

  /** `share` is how far into the step the quantity is taken. */
  const sample = (part: "value" | "flux", share: number): DeviceArray => {
    const target = memory.zeros(count);
    const steady = new Float64Array(count);
    for (const { name, condition, places } of groups) {
      const coefficient: Quantity = condition[part] ?? 0;
      const faces = places.map((place) => sides.boundaryFaces[place]);
      const what = `the ${part} of "${equation.name}" on "${name}"`;
      if (!varies(coefficient)) {
        for (const [i, place] of places.entries()) {
          steady[place] = checkedValue(what, coefficient, pointAt(centroids, faces[i]));
        }
        continue;
      }
      const centres = memory.coordinates(centroids, faces);
      const args = { coefficient, centres, unknowns: [], target, places: memory.integers(places) };
      sampler.onUpdate((start, timeStep) => {
        const time = start + share * timeStep;
        memory.device.parallelFor(places.length, sampleKernel, { ...args, time });
      });
    }
    target.write(steady);
    return target;
  };
  return {
    kinds: memory.integers(kinds),
    before: sample("value", 0),
    after: sample("value", 1),
    flux: sample("flux", 1),
  };
}

function kindOf({ type, value }: BoundaryCondition): number {
  const hasInflowValue = type === "diffusiveFlux" && value !== undefined;
  return hasInflowValue ? faceKind.diffusiveFluxWithValue : faceKind[type];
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
    if (onBoundary.length === 0 && group.length > 0) {
      throw new RangeError(`${what} lies inside the mesh; conditions hold only on its boundary`);
    }
    const places = onBoundary.filter((place) => !isTaken[place]);
    for (const place of places) isTaken[place] = 1;
    return { name, condition, places };
  });
}
