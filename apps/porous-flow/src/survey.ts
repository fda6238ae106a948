import { brief, briefPoint, formatPath, type KeyPath, type Problem } from "@tenel/cases";
import { isSteady, type Quantity, quantityAt } from "@tenel/time-stepping";

/** The values that a key may take, and the words for them. */
export interface Allowed {
  readonly words: string;
  holds(value: number): boolean;
}

export const anyNumber: Allowed = { words: "finite", holds: Number.isFinite };
export const aboveZero: Allowed = {
  words: "finite and above zero",
  holds: (value) => value > 0 && value < Infinity,
};

const moments = 200;

/** Looks for a value that is not allowed at these places, from the start to the time `end`. */
export function survey(
  path: KeyPath,
  quantity: Quantity | undefined,
  allowed: Allowed,
  places: readonly (readonly number[])[],
  end = 0,
): Problem[] {
  if (quantity === undefined) return [];
  const count = end === 0 || isSteady(quantity) ? 0 : moments;
  for (let moment = 0; moment <= count; moment++) {
    const time = (end * moment) / moments;
    for (const place of places) {
      const value = quantityAt(quantity, place[0], place[1] ?? 0, 0, time);
      if (allowed.holds(value)) continue;
      const at = `at ${briefPoint(place)} m${count > 0 ? ` and t = ${brief(time)} s` : ""}`;
      const fault = typeof quantity === "number" ? `is ${value}` : `comes to ${brief(value)} ${at}`;
      return [{ path, message: `${formatPath(path)} ${fault}; keep it ${allowed.words}` }];
    }
  }
  return [];
}
