import { isSteady, type Quantity, quantityAt } from "@tenel/time-stepping";
import { snapshotTimes } from "../snapshot-times.ts";
import type { Ends } from "./check.ts";
import type { BoundaryInput, LineInput } from "./schema.ts";

/** A boundary value over the time in s. */
type Course = (time: number) => number;

/** A formula is read this often in a run. What lasts less than one interval may be missed. */
const intervals = 100_000;

function coursesOf(
  { boundaries }: LineInput,
  [name, position]: Ends[number],
): Partial<Record<keyof BoundaryInput, Course>> {
  const given: [string, Quantity][] = Object.entries(boundaries[name as never] ?? {});
  const varying = given.filter(([, quantity]) => !isSteady(quantity));
  return Object.fromEntries(
    varying.map(([key, quantity]) => [key, (t: number) => quantityAt(quantity, position, 0, 0, t)]),
  );
}

/** Halving an interval halves a smooth change, but leaves a jump whole. */
function jumpWithin(course: Course, from: number, to: number): number | undefined {
  let [low, high] = [from, to];
  let [before, after] = [course(low), course(high)];
  const least = Math.max(Math.abs(after - before) / 3, 1e-9 * Math.abs(after), 1e-12);
  for (let halving = 0; halving < 60; halving++) {
    if (!(Math.abs(after - before) > least)) return undefined;
    const middle = (low + high) / 2;
    const value = course(middle);
    if (Math.abs(value - before) > Math.abs(after - value)) [high, after] = [middle, value];
    else [low, before] = [middle, value];
  }
  return low > 0 ? Number(high.toPrecision(14)) : undefined;
}

function jumpsOf(course: Course, end: number): number[] {
  const jumps: number[] = [];
  for (let k = 0; k < intervals; k++) {
    const jump = jumpWithin(course, (end * k) / intervals, (end * (k + 1)) / intervals);
    if (jump !== undefined) jumps.push(jump);
  }
  return jumps;
}

/** Where steps must end: at snapshots, at the given stops, and where a boundary value jumps. */
export function stopsOf(input: LineInput, ends: Ends): number[] {
  const { time, output } = input;
  const courses = ends.flatMap((end) => Object.values(coursesOf(input, end)));
  const jumps = courses.flatMap((course) => jumpsOf(course, time.end));
  return [...snapshotTimes(time.end, output.every), ...(time.control?.stops ?? []), ...jumps];
}

/**
 * What a `massRate` that varies asks for up to a time, in kg: in sum, and whichever way it runs.
 * Steps that are long beside its changes pass another mass.
 */
export function massAsked(
  input: LineInput,
  end: Ends[number],
  time: number,
): { net: number; gross: number } | undefined {
  const { massRate } = coursesOf(input, end);
  if (!massRate) return undefined;
  const marks = [...stopsOf(input, [end]).filter((stop) => stop < time), time];
  let [from, net, gross] = [0, 0, 0];
  for (const to of marks.sort((a, b) => a - b)) {
    const count = Math.ceil((intervals * (to - from)) / time);
    const length = (to - from) / count;
    for (let k = 0; k < count; k++) {
      const mass = length * massRate(from + (k + 0.5) * length);
      net += mass;
      gross += Math.abs(mass);
    }
    from = to;
  }
  return { net, gross };
}
