import { nonNegative, positive, real } from "@tenel/cases";
import { z } from "zod";

const corner = z.array(real()).length(2);

const fluid = z.strictObject({
  initial: real(),
  equilibrium: real(),
  stiffness: positive(),
  offset: real().optional(),
});

/** The key `osmosis` of `kind: vesicle`. Its numbers are pure, as those of Tang et al. (2022). */
export const osmosisSchema = z.strictObject({
  domain: z.strictObject({ min: corner, max: corner }),
  inside: fluid,
  outside: fluid,
  rigidity: positive(),
  areaPenalty: nonNegative(),
  surfaceTension: nonNegative().optional(),
  mobility: positive().optional(),
  barrier: nonNegative().lt(1).optional(),
});
