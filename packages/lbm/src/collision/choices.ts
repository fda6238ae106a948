import { bgk } from "./bgk.ts";
import type { Collision } from "./collision.ts";
import { cumulant } from "./cumulant.ts";
import { parametrizedCumulant } from "./parametrized-cumulant.ts";
import { trt } from "./trt.ts";

export const collisionNames = ["cumulant", "parametrized-cumulant", "bgk", "trt"] as const;

export type CollisionName = (typeof collisionNames)[number];

const named: Readonly<Record<CollisionName, Collision>> = {
  cumulant: cumulant(),
  "parametrized-cumulant": parametrizedCumulant,
  bgk,
  trt,
};

export function collisionOf(choice: CollisionName | Collision = "cumulant"): Collision {
  return typeof choice === "function" ? choice : named[choice];
}
