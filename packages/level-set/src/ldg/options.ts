import {
  type Device,
  requireChoice,
  requireF64,
  requireKnownKeys,
  requireOneRank,
  requirePositive,
} from "@tenel/device";
import type { Grid } from "@tenel/ndarray";
import type { Source } from "../complementary/stencil.ts";

export interface GalerkinWillmoreFlowOptions {
  /** The start: negative inside, with a slope of about 1. It runs on the host. */
  readonly level: (x: number, y: number) => number;
  /** With a mobility of 1, a time has the unit m⁴. */
  readonly timeStep: number;
  /** ε in Q = √(ε² + |∇u|²), 0.1 by default. With 1, u moves as a graph. */
  readonly regularization?: number;
  /** Of the polynomials, 2 by default. `adaptive` is 2 near the zero level, and 1 elsewhere. */
  readonly degree?: 1 | 2 | "adaptive";
  /** In time. 2 by default; 1 takes a third of the work. */
  readonly order?: 1 | 2;
  /** `neumann` by default. */
  readonly boundaries?: "neumann" | "periodic";
  readonly source?: Source;
}

const optionNames = [
  "level",
  "timeStep",
  "regularization",
  "degree",
  "order",
  "boundaries",
  "source",
];

export function requireOptions(
  device: Device,
  grid: Grid,
  options: GalerkinWillmoreFlowOptions & { readonly regularization: number },
): void {
  requireOneRank(device, "the Galerkin level set");
  requireKnownKeys("GalerkinWillmoreFlow", options, optionNames);
  requireChoice("degree", options.degree, [1, 2, "adaptive"]);
  requireChoice("order", options.order, [1, 2]);
  requireChoice("boundaries", options.boundaries, ["neumann", "periodic"]);
  requirePositive({ timeStep: options.timeStep, regularization: options.regularization });
  if (typeof options.level !== "function") {
    throw new RangeError("give level, a function of x and y");
  }
  if (options.source !== undefined && typeof options.source !== "function") {
    throw new RangeError("source must be a portable function of x, y, z and t");
  }
  if (grid.dimension > 2) throw new RangeError("the Galerkin level set needs a 1D or 2D grid");
  requireF64(
    device,
    "the Galerkin level set",
    "its fourth derivatives multiply the rounding of f32 by thousands / spacing⁴",
  );
}
