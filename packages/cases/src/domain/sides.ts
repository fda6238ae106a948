import { sideNames } from "@tenel/unstructured-mesh";
import type { DomainInput } from "./schema.ts";

type SideName = (typeof sideNames)[number];

export type NamedSide<Input extends DomainInput = DomainInput> = NonNullable<
  Input["boundaries"][SideName]
> & { readonly name: SideName };

/** The four or six sides of a case, in the order of `sideNames`. One that is left out is a wall. */
export function sidesOf<Input extends DomainInput>({
  domain,
  boundaries,
}: Input): NamedSide<Input>[] {
  return sideNames
    .slice(0, 2 * domain.min.length)
    .map((name) => ({ name, ...(boundaries[name] ?? { type: "wall" }) }) as NamedSide<Input>);
}
