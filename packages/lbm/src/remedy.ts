import type { LatticeFlowOptions } from "./options.ts";

const general =
  "raise referenceSpeed to the highest speed in the flow, which shortens the time step, " +
  "or use a finer spacing; and see that every given velocity stays finite";

/** Below this relaxation time, only the cumulant operators on D2Q9 and D3Q27 are robust. */
const fragileBelow = 0.55;

/** What to do about a blow-up of a flow with these options. */
export function remedyOf(
  { collision, velocitySet, smagorinsky }: LatticeFlowOptions,
  relaxationTime: number,
): string {
  const hasPlainRates = collision === "bgk" || collision === "trt";
  const sturdier = [
    ...(hasPlainRates ? ["the cumulant collision"] : []),
    ...(velocitySet === "D3Q19" ? ["D3Q27"] : []),
  ];
  if (relaxationTime >= fragileBelow || sturdier.length === 0) return general;
  // An eddy viscosity does not save TRT, whose odd moments hardly relax near 1/2.
  const eddies = smagorinsky || collision === "trt" ? "" : " or a Smagorinsky constant of 0.1";
  return `use ${sturdier.join(" on ")}${eddies}, or else ${general}`;
}
