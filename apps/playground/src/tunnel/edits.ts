// What each of the tunnel's controls changes in the case file, so that a saved case is what was seen.
import type { Case, KeyPath } from "@tenel/cases";
import type { Bounds } from "@tenel/geometry";
import type { Change } from "./case-text.ts";
import type { FlowCase } from "./flow-case.ts";

type Read = Pick<Case, "input" | "data">;

/** Hides the rounding of sums and products. */
function tidy(value: number): number {
  return Number(Number(value.toPrecision(12)).toFixed(14));
}

function valueAt(data: unknown, path: KeyPath): unknown {
  return path.reduce((node, key) => (node as Record<string, unknown> | undefined)?.[key], data);
}

/** Changes the formula at a key, if there is one. The input has it parsed, and the data as text. */
function formulaAt(read: Read, path: KeyPath, change: (text: string) => string): Change[] {
  const text = valueAt(read.data, path);
  const isFormula = typeof text === "string" && typeof valueAt(read.input, path) !== "number";
  return isFormula && change(text) !== text ? [[path, change(text)]] : [];
}

/** Scales the reference speed, and with it every velocity of the sides and the start. */
export function changeWind(read: Read, speed: number): Change[] {
  const { referenceSpeed, boundaries, acceleration = [] } = read.input as FlowCase;
  const factor = speed / referenceSpeed;
  const scale = (path: KeyPath, by: number): Change[] => {
    const value = valueAt(read.input, path);
    if (Array.isArray(value)) return value.flatMap((_, axis) => scale([...path, axis], by));
    if (typeof value === "number") return value === 0 ? [] : [[path, tidy(value * by)]];
    return formulaAt(read, path, (text) => scaleFormula(text, by));
  };
  return [
    [["referenceSpeed"], tidy(speed)],
    ...scale(["initialVelocity"], factor),
    ...acceleration.flatMap((_, axis) => scale(["acceleration", axis], factor)),
    ...Object.keys(boundaries).flatMap((side) => [
      ...scale(["boundaries", side, "velocity"], factor),
      ...scale(["boundaries", side, "turbulence", "kineticEnergy"], factor ** 2),
    ]),
  ];
}

/** A factor from an earlier change is taken in, so that brackets do not pile up. */
function scaleFormula(text: string, factor: number): string {
  const [, earlier, inner] = /^(\d+(?:\.\d+)?) \* \((.*)\)$/s.exec(text) ?? [];
  let depth = 0;
  const staysOpen = (character: string): boolean => {
    depth += Number(character === "(") - Number(character === ")");
    return depth >= 0;
  };
  if (!inner || ![...inner].every(staysOpen)) return `${tidy(factor)} * (${text})`;
  const product = Number((factor * Number(earlier)).toPrecision(10));
  return product === 1 ? inner : `${product} * (${inner})`;
}

/** Moves a body, with its pivot and the formulas on its surface. */
export function moveBody(read: Read, index: number, by: readonly number[]): Change[] {
  const body = (read.input as FlowCase).bodies[index];
  const own = (...keys: KeyPath): KeyPath => ["bodies", index, ...keys];
  const shift = (path: KeyPath, absent?: readonly number[]): Change[] => {
    const point = (valueAt(read.input, path) as number[] | undefined) ?? absent;
    return point ? [[path, point.map((at, axis) => tidy(at + (by[axis] ?? 0)))]] : [];
  };
  const points = ["box.min", "box.max", "sphere.center", "cylinder.start", "cylinder.end", "pivot"];
  const formulas = [
    ...by.map((_, axis) => own("velocity", axis)),
    ["transport", "boundaries", body.name, "humidity"],
  ];
  return [
    ...points.flatMap((keys) => shift(own(...keys.split(".")))),
    ...(body.file
      ? shift(
          own("translate"),
          by.map(() => 0),
        )
      : []),
    ...formulas.flatMap((path) => formulaAt(read, path, (text) => shiftFormula(text, by))),
  ];
}

function shiftFormula(text: string, by: readonly number[]): string {
  // Brackets after a name belong to a function, and must stay.
  const coordinate = /(?<!\w\s*)\(([xyz]) ([-+] \d+(?:\.\d+)?)\)|\b([xyz])\b/g;
  return text.replace(coordinate, (match, shifted, earlier = "0", plain) => {
    const name = shifted ?? plain;
    const distance = by["xyz".indexOf(name)];
    if (!distance) return match;
    const offset = tidy(Number(earlier.replace(" ", "")) - distance);
    return offset === 0 ? name : `(${name} ${offset < 0 ? "-" : "+"} ${Math.abs(offset)})`;
  });
}

export function removeBody(read: Read, index: number): Change[] {
  const { bodies, transport } = read.input as FlowCase;
  const { name } = bodies[index];
  const removal: Change = [["bodies", index], undefined];
  const isWet = Object.hasOwn(transport?.boundaries ?? {}, name);
  return isWet ? [[["transport", "boundaries", name], undefined], removal] : [removal];
}

/** Adds the body in a file, in the middle of the domain and at most two fifths as large. */
export function addBody(read: Read, file: string, bounds: Bounds): Change[] {
  const { domain, bodies } = read.input as FlowCase;
  const extent = ({ min, max }: Bounds, axis: number): number => max[axis] - min[axis];
  const middle = ({ min, max }: Bounds, axis: number): number => (min[axis] + max[axis]) / 2;
  const axes = domain.min.map((_, axis) => axis);
  const fits = axes.map((axis) => (0.4 * extent(domain, axis)) / extent(bounds, axis));
  const scale = Number(Math.min(...fits).toPrecision(3));
  const decimals = Math.max(0, 2 - Math.floor(Math.log10(domain.spacing)));
  const translate = axes.map((axis) =>
    Number((middle(domain, axis) - scale * middle(bounds, axis)).toFixed(decimals)),
  );
  const stem = file.replace(/(?<=.)\..*$/, "").slice(0, 80);
  let name = stem;
  for (let copy = 2; bodies.some((body) => body.name === name); copy++) name = `${stem}-${copy}`;
  const body = { name, file, scale, translate };
  return bodies.length === 0 ? [[["bodies"], [body]]] : [[["bodies", bodies.length], body]];
}
