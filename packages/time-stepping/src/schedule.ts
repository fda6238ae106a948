/** When something is due, in simulated time. */
export interface Schedule {
  /** The interval, in s. Without it, every step. */
  readonly every?: number;
  /** The first time, in s. By default intervals count from zero. */
  readonly from?: number;
}

/** A time that is a sum of many steps may fall short of its mark by rounding alone. */
const forgiven = (time: number): number => time + 1e-9 * Math.abs(time);

export function hasReached(time: number, mark: number): boolean {
  return forgiven(time) >= mark;
}

/**
 * Whether a step from `before` to `after` reaches one of the times `from + k · every`. It depends
 * on the two times alone, so a resumed run neither repeats nor misses one.
 */
export function isDue({ every, from }: Schedule, before: number, after: number): boolean {
  if (from !== undefined && !hasReached(after, from)) return false;
  if (every === undefined) return true;
  const ticks = (time: number): number => Math.floor((forgiven(time) - (from ?? 0)) / every);
  return ticks(after) > ticks(before);
}

export function requireSchedule({ every, from }: Schedule, owner: string): void {
  if (every !== undefined && !(every > 0 && Number.isFinite(every))) {
    throw new RangeError(`"every" of ${owner} must be a positive time in s, not ${every}`);
  }
  if (from !== undefined && !Number.isFinite(from)) {
    throw new RangeError(`"from" of ${owner} must be a finite time in s, not ${from}`);
  }
}
