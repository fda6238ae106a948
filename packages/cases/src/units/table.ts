/** The units that all others are made of. An angle counts as a dimension. */
export const baseUnits: readonly string[] = ["m", "kg", "s", "K", "mol", "deg"];

/** Spellings, size, and what the size is in. Factors are from NIST SP 811 (2008). */
type Row = readonly [names: string, size: string, of: string];

/** These take a prefix. */
const metric: readonly Row[] = [
  ["m", "1", "m"],
  ["g", "1e-3", "kg"],
  ["s", "1", "s"],
  ["K", "1", "K"],
  ["mol", "1", "mol"],
  ["rad", "180/3.14159265358979323846264338327950288", "deg"],
  ["L l", "1e-3", "m3"],
  ["Hz", "1", "1/s"],
  ["N", "1", "kg m/s2"],
  ["J", "1", "N m"],
  ["W", "1", "J/s"],
  ["Pa", "1", "N/m2"],
  ["bar", "1e5", "Pa"],
  ["Pas", "1", "Pa s"],
  ["P", "0.1", "Pa s"],
  ["St", "1e-4", "m2/s"],
  ["D darcy", "9.869233e-13", "m2"],
];

const others: readonly Row[] = [
  ["%", "0.01", "m/m"],
  ["° degree degrees", "1", "deg"],
  ["metre metres meter meters", "1", "m"],
  ["in inch inches", "0.0254", "m"],
  ["ft foot feet", "0.3048", "m"],
  ["sec second seconds", "1", "s"],
  ["min minute minutes", "60", "s"],
  ["h hr hour hours", "3600", "s"],
  ["d day days", "24", "h"],
  ["yr year years", "365.25", "d"],
  ["atm", "101325", "Pa"],
  ["Torr torr", "1/760", "atm"],
  ["mmHg", "133.322387415", "Pa"],
  ["psi", "4.4482216152605", "N/in2"],
  ["Darcy darcys darcies", "1", "D"],
  ["md millidarcy", "1", "mD"],
  ["°C degC", "1", "K"],
  ["°F degF", "5/9", "K"],
];

const prefixes = { n: -9, μ: -6, u: -6, m: -3, c: -2, d: -1, h: 2, k: 3, M: 6, G: 9 };

/** How far the zero of a scale of temperature lies above absolute zero, in its own degrees. */
export const zeros: ReadonlyMap<string, string> = new Map([
  ["°C", "273.15"],
  ["degC", "273.15"],
  ["°F", "459.67"],
  ["degF", "459.67"],
]);

/** A unit in terms of other units. */
export function definitionOf(name: string): { size: string; of: string } | undefined {
  const isNamed = (word: string) => (row: Row) => row[0].split(" ").includes(word);
  const row = metric.find(isNamed(name)) ?? others.find(isNamed(name));
  if (row) return { size: row[1], of: row[2] };
  const [, power] = Object.entries(prefixes).find(([prefix]) => prefix === name[0]) ?? [];
  const rest = name.slice(1);
  return power && metric.some(isNamed(rest)) ? { size: `1e${power}`, of: rest } : undefined;
}
