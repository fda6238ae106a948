import { type DeviceArray, portable } from "@tenel/device";
import type { Mesh } from "@tenel/unstructured-mesh";
import { coefficientAt, pointAt, valueAt } from "./coefficient-values.ts";
import type { Budget, Terms } from "./equation.ts";
import type { DiscreteEquation, Scheme } from "./scheme.ts";
import type { Sides } from "./sides.ts";

/** Adds the step's change to the unknowns, and books what it made in each cell. */
export const advanceKernel = portable({ valueAt }, ({ valueAt }) => {
  return (cell: number, { scheme, timeStep }: { scheme: Scheme; timeStep: number }): void => {
    const { sides, equations, isImplicit } = scheme;
    const before = equations.map(({ values }) => values[cell]);
    const after = equations.map(({ change }, j) => before[j] + change[cell]);
    const carried = isImplicit ? after : before;
    equations.forEach(({ values, terms, source, divergence, production }, i) => {
      let spread = 0;
      let made = valueAt(source, cell);
      terms.forEach((term, j) => {
        spread += valueAt(term.divergence, cell) * carried[j];
        made -= valueAt(term.reaction, cell) * after[j];
      });
      if (divergence) divergence[cell] += timeStep * spread;
      if (production) production[cell] += timeStep * sides.volumes[cell] * made;
      values[cell] = after[i];
    });
  };
});

/** ∫ Σ N Z dV, from the terms of one equation and the cell values of every unknown. */
export function amountOf(
  mesh: Mesh,
  terms: readonly Terms[],
  unknowns: readonly ArrayLike<number>[],
  time: number,
): number {
  const { measures, centroids } = mesh.cellGeometry;
  let amount = 0;
  for (const [j, { storage = 0 }] of terms.entries()) {
    const storageAt = (cell: number): number => {
      if (typeof storage === "number") return storage;
      const values = unknowns.map((unknown) => unknown[cell]);
      return coefficientAt(storage, pointAt(centroids, cell), time, values);
    };
    for (let cell = 0; cell < measures.length; cell++) {
      amount += measures[cell] * storageAt(cell) * unknowns[j][cell];
    }
  }
  return amount;
}

/** Sums what the steps have booked for one equation. */
export async function readTransfers(
  sides: Sides,
  equation: DiscreteEquation<DeviceArray>,
): Promise<Omit<Budget, "amount" | "initialAmount">> {
  const [outflow, divergence, production] = await Promise.all(
    [equation.outflow, equation.divergence, equation.production].map((array) => array?.read()),
  );
  const groups = [...sides.mesh.faceGroups].map(([name, faces]) => [
    name,
    sides.boundaryOf(faces).reduce((total, place) => total + (outflow?.[place] ?? 0), 0),
  ]);
  return {
    outflow: Object.fromEntries(groups),
    totalOutflow: sum(outflow),
    divergence: sum(divergence),
    production: sum(production),
  };
}

function sum(values: ArrayLike<number> = []): number {
  let total = 0;
  for (let i = 0; i < values.length; i++) total += values[i];
  return total;
}
