import { selfContact, surfaceFacts } from "@tenel/geometry";
import type { Mesh } from "@tenel/unstructured-mesh";
import type { MethodPlan } from "./method.ts";
import { formatPoint } from "./start.ts";

/** Why a method can no longer be trusted with this surface, with the remedy, if that is so. */
export function faultOf(
  surface: Mesh,
  genus: number,
  { leastGap, walls }: Pick<MethodPlan, "leastGap" | "walls">,
): string | undefined {
  const { watertight, components, eulerCharacteristic } = surfaceFacts(surface);
  const { min, max } = surface.bounds;
  if (!watertight || walls?.some((wall, axis) => Math.max(-min[axis], max[axis]) > wall)) {
    return "the membrane has reached the side of its grid; give it a larger margin";
  }
  const unresolved = "or is too thin for its grid";
  const refine = "use a smaller spacing, or a start with a larger reduced volume";
  if (components !== 1 || eulerCharacteristic !== 2 - 2 * genus) {
    return `the membrane has torn or fused: it touches itself, ${unresolved}; ${refine}`;
  }
  const crossing = walls ? undefined : selfContact(surface);
  const contact = crossing ?? (leastGap > 0 ? selfContact(surface, leastGap) : undefined);
  if (!contact) return undefined;
  const touch = `the membrane touches itself near ${formatPoint(contact)}`;
  return walls
    ? `${touch}, ${unresolved}, which needs gaps of ${leastGap.toPrecision(2)}; ${refine}`
    : `${touch}, and the model has no contact forces; use a start with a larger reduced volume`;
}
