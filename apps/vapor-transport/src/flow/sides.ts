import { sideNames } from "@tenel/unstructured-mesh";
import type { FlowInput, SideInput } from "./schema.ts";

export type NamedSide = SideInput & { readonly name: (typeof sideNames)[number] };

/** The four or six sides of a case, in the order of `sideNames`. One that is left out is a wall. */
export function sidesOf({ domain, boundaries }: FlowInput): NamedSide[] {
  return sideNames
    .slice(0, 2 * domain.min.length)
    .map((name) => ({ name, ...(boundaries[name] ?? { type: "wall" }) }));
}
