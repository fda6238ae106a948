import { portable } from "@tenel/device";
import { perSet } from "../velocity-set.ts";
import { momentumOf } from "./equilibrium.ts";

/**
 * The rate at a site with the eddy viscosity (C Δx)² |S| of Smagorinsky (1963) added. The strain
 * rate follows from the deviator Π of the stress that the populations hold beyond equilibrium:
 *
 *   τ = (τ₀ + √(τ₀² + 18 C² √(2 Π:Π) / ρ)) / 2   (Hou, Sterling, Chen and Doolen 1996).
 */
export const smagorinskyRate = perSet((set) =>
  portable(
    { set, momentumOf },
    ({ set, momentumOf }) =>
      (f: readonly number[], rate: number, constant: number): number => {
        const { excess, momentum } = momentumOf(set, f);
        const volume = 1 / (1 + excess);
        const stress = momentum.map((first, a) =>
          momentum.map((second, b) =>
            set.velocities.reduce(
              (sum, c, q) => sum + c[a] * c[b] * f[q],
              -first * second * volume,
            ),
          ),
        );
        const mean = stress.reduce((sum, row, a) => sum + row[a], 0) / set.dimension;
        let squares = 0;
        for (let a = 0; a < set.dimension; a++) {
          squares += (stress[a][a] - mean) ** 2;
          for (let b = 0; b < a; b++) squares += 2 * stress[a][b] ** 2;
        }
        const time = 1 / rate;
        const eddies = 18 * constant ** 2 * Math.sqrt(2 * squares) * volume;
        return 2 / (time + Math.sqrt(time * time + eddies));
      },
  ),
);
