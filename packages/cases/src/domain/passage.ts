import type { Grid } from "@tenel/ndarray";
import { CaseError } from "../problems.ts";
import { soleInflow } from "./check.ts";
import type { DomainInput } from "./schema.ts";
import { sidesOf } from "./sides.ts";

interface Channels {
  readonly grid: Grid;
  /** Non-zero at the sites in bodies. */
  readonly solid: Uint8Array;
  readonly periodic: readonly boolean[];
}

/** Throws a `CaseError` if bodies leave no fluid, or cut the only inflow off from every outflow. */
export function requirePassage(input: DomainInput, flow: Channels): void {
  const refuse = (fault: string): never => {
    const message =
      `${fault}; a body is the solid, not the fluid, so check the shapes, or use a spacing ` +
      "that resolves their gaps";
    throw new CaseError([{ path: ["bodies"], message }]);
  };
  if (!flow.solid.includes(0)) refuse("the bodies fill the whole domain");
  const sides = sidesOf(input);
  const from = soleInflow(input);
  if (from < 0 || input.bodies.length === 0) return;
  if (reaches(flow, from, (side) => sides[side].type === "outflow")) return;
  refuse(`the bodies leave no way from the inflow at ${sides[from].name} to an outflow`);
}

/** Whether fluid sites, face to face, lead from one side to one that is wanted. */
function reaches(
  { grid: { shape, size }, solid, periodic }: Channels,
  from: number,
  isWanted: (side: number) => boolean,
): boolean {
  const strides = [1, shape[0], shape[0] * shape[1]];
  const isAt = (site: number, side: number): boolean =>
    Math.floor(site / strides[side >> 1]) % shape[side >> 1] ===
    (side & 1 ? shape[side >> 1] - 1 : 0);
  const isClosed = solid.slice();
  const pending: number[] = [];
  const enter = (site: number): void => {
    if (!isClosed[site]) pending.push(site);
    isClosed[site] = 1;
  };
  for (let site = 0; site < size; site++) if (isAt(site, from)) enter(site);
  for (let site = pending.pop(); site !== undefined; site = pending.pop()) {
    for (let side = 0; side < 2 * shape.length; side++) {
      const axis = side >> 1;
      const step = side & 1 ? strides[axis] : -strides[axis];
      if (!isAt(site, side)) enter(site + step);
      else if (isWanted(side)) return true;
      else if (periodic[axis]) enter(site + step * (1 - shape[axis]));
    }
  }
  return false;
}
