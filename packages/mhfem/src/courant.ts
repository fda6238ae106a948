import { portable } from "@tenel/device";
import { outflowAt, valueAt } from "./coefficient-values.ts";
import type { Scheme } from "./scheme.ts";

/**
 * The share of its own value that explicit advection takes from a cell in unit time: what flows
 * out in the conservative form, and what flows in in the other.
 */
export const emptyingRate = portable({ outflowAt, valueAt }, ({ outflowAt, valueAt }) => {
  return (cell: number, { sides, equations }: Scheme): number => {
    let greatest = 0;
    equations.forEach(({ terms }, i) => {
      const { storage, advection, conservativeAdvection } = terms[i];
      let taken = 0;
      for (const start of sides.starts) {
        const a = outflowAt(conservativeAdvection, sides, start + cell);
        taken += a - Math.min(a + outflowAt(advection, sides, start + cell), 0);
      }
      const capacity = sides.volumes[cell] * Math.abs(valueAt(storage, cell));
      greatest = Math.max(greatest, taken === 0 ? 0 : taken / capacity);
    });
    return greatest;
  };
});
