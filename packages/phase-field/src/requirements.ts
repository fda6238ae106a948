export function requireMirrorImages(count: number): void {
  if ([1, 2, 4, 8].includes(count)) return;
  throw new RangeError(`mirrorImages must be 1, 2, 4 or 8, not ${count}`);
}

export function requireMembrane(initial: Float64Array): void {
  if ([1, -1].every((sign) => initial.some((value) => sign * value > 0))) return;
  throw new RangeError("initial has no membrane; make it positive inside and negative outside");
}
