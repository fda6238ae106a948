/** One advance of the transport: `latticeSteps` of the flow, taken in `substeps` equal parts. */
export interface TransportStep {
  readonly latticeSteps: number;
  readonly substeps: number;
}

/**
 * Steps 2.4.3 and 2.4.4 of Algorithm 9, from the Courant number of one lattice step. The algorithm
 * divides by that number, which is 0 in air at rest, so we cap the step at `longest` lattice steps.
 */
export function chooseTransportStep(
  courant: number,
  maxCourant: number,
  longest: number,
): TransportStep {
  // A cap of a whole number of steps must not lose one to rounding.
  const allowed = Math.min(maxCourant / courant, longest * (1 + 1e-9));
  return allowed >= 1
    ? { latticeSteps: Math.floor(allowed), substeps: 1 }
    : { latticeSteps: 1, substeps: Math.ceil(1 / allowed) };
}
