/** The area target β, and what it remembers of the area B. */
export interface AreaTarget {
  beta: number;
  /** B one and two steps ago. */
  areaBefore: number;
  areaEarlier: number;
  /** The previous B_q, or NaN if there was none. */
  vertex: number;
}

/** β rests for so many steps, in which the profile settles. */
const restingSteps = 10;

/**
 * Takes in the area Bⁿ after `steps` steps. The parabola through the last three areas has its
 * vertex at B_q = Bⁿ⁻¹ − (d_t B)² / (2 d_t² B). While B slows down, B_q foretells where it will end,
 * and β moves by (wanted − B_q) / (1 + |σ|), where σ = d_t B_q says how far to trust that.
 */
export function steerTarget(
  { beta, areaBefore, areaEarlier, vertex: previous }: AreaTarget,
  area: number,
  { wanted, steps, timeStep }: { wanted: number; steps: number; timeStep: number },
): AreaTarget {
  const slope = (area - areaEarlier) / 2;
  const bend = area - 2 * areaBefore + areaEarlier;
  const vertex = bend === 0 ? Number.NaN : areaBefore - slope ** 2 / (2 * bend);
  const move = (wanted - vertex) / (1 + Math.abs(vertex - previous) / timeStep);
  const moves = steps >= restingSteps && slope * bend < 0 && Number.isFinite(move);
  return { beta: moves ? beta + move : beta, areaBefore: area, areaEarlier: areaBefore, vertex };
}
