import { type KeyPath, refuseAt, sidesOf } from "@tenel/cases";
import type { Precision } from "@tenel/device";
import {
  type Boundary,
  inflow,
  type LatticeFlowOptions,
  outflow,
  periodic,
  planLattice,
  slip,
  wall,
} from "@tenel/lbm";
import type { Grid } from "@tenel/ndarray";
import type { FlowInput, SideInput } from "./schema.ts";

export const latticeSizeKey: KeyPath = ["domain", "spacing"];

/** All of a case but its bodies. Keys are added one by one, so that a refusal names its own. */
export function latticeOptions(
  input: FlowInput,
  grid: Grid,
  precision: Precision,
): LatticeFlowOptions {
  const { fluid, referenceSpeed, acceleration, initialVelocity, initialPressure } = input;
  let options: LatticeFlowOptions = { ...fluid, referenceSpeed, precision };
  const add = (path: KeyPath, more: Partial<LatticeFlowOptions>): void => {
    options = { ...options, ...more };
    refuseAt(path, () => planLattice(grid, options));
  };
  add(latticeSizeKey, { acceleration, initialVelocity, initialPressure });
  for (const key of ["velocitySet", "collision", "smagorinsky", "streaming"] as const) {
    add([key], { [key]: input[key] });
  }
  const sides = sidesOf(input);
  const wrapped = sides.filter(({ type }) => type === "periodic");
  add(["boundaries"], {
    boundaries: Object.fromEntries(wrapped.map(({ name }) => [name, periodic()])),
  });
  for (const side of sides) {
    const boundaries = { ...options.boundaries, [side.name]: boundaryOf(side) };
    add(["boundaries", side.name], { boundaries });
  }
  add(["time", "step"], { timeStep: input.time.step });
  return options;
}

function boundaryOf(side: SideInput): Boundary {
  if (side.type === "wall") return wall(side.velocity);
  if (side.type === "inflow") return inflow(side.velocity, { turbulence: side.turbulence });
  if (side.type === "outflow") return outflow({ absorbingLength: side.absorbingLength });
  return side.type === "slip" ? slip() : periodic();
}
