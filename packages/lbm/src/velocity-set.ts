/**
 * The velocity (cx, cy, cz) of a direction of D3Q27. Directions are numbered
 * q = (cx + 1) + 3 (cy + 1) + 9 (cz + 1), so the opposite of q is 26 - q.
 */
export function velocityOf(q: number): number[] {
  return [(q % 3) - 1, (Math.floor(q / 3) % 3) - 1, Math.floor(q / 9) - 1];
}

export const velocities: readonly (readonly number[])[] = Array.from({ length: 27 }, (_, q) =>
  velocityOf(q),
);

/** The populations of a fluid at rest with unit density. */
export const weights: readonly number[] = velocities.map((velocity) =>
  velocity.reduce((weight, c) => weight * (c === 0 ? 2 / 3 : 1 / 6), 1),
);

/** In sites per step. */
export const speedOfSound: number = Math.sqrt(1 / 3);

export function opposite(q: number): number {
  return 26 - q;
}

export function directionOf([cx, cy, cz]: readonly number[]): number {
  return cx + 1 + 3 * (cy + 1) + 9 * (cz + 1);
}
