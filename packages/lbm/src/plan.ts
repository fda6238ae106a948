import { bytesPerElement } from "@tenel/device";
import type { Grid } from "@tenel/ndarray";
import { checkOptions, type LatticeFlowOptions } from "./options.ts";
import { populationLength } from "./populations.ts";
import { speedOfSound } from "./velocity-set.ts";

/** The numbers that decide a flow's accuracy, stability and size. */
export interface LatticePlan {
  /** In s. */
  readonly timeStep: number;
  /** The reference speed, in sites per step. */
  readonly latticeSpeed: number;
  /** The error from compressibility grows with its square. */
  readonly machNumber: number;
  /** In steps; always above 1/2. */
  readonly relaxationTime: number;
  /** Device memory, without the lists of boundary links. */
  readonly bytes: number;
}

const maxLatticeSpeed = 0.1;
/** Beyond a relaxation time of 1, which this gives, walls begin to slip. */
const maxLatticeViscosity = 1 / 6;

/**
 * Checks the options and plans the lattice, without allocating. The time step is the longest that
 * keeps the reference speed at 0.1 sites per step and the relaxation time at 1, or below.
 */
export function planLattice(grid: Grid, options: LatticeFlowOptions): LatticePlan {
  checkOptions(grid, options);
  const { kinematicViscosity, referenceSpeed, precision = "f32" } = options;
  const { spacing, size } = grid;
  const longest = Math.min(
    (maxLatticeSpeed * spacing) / referenceSpeed,
    (maxLatticeViscosity * spacing ** 2) / kinematicViscosity,
  );
  const timeStep = options.timeStep ?? longest;
  const latticeSpeed = (referenceSpeed * timeStep) / spacing;
  return {
    timeStep,
    latticeSpeed,
    machNumber: latticeSpeed / speedOfSound,
    relaxationTime: 0.5 + (3 * kinematicViscosity * timeStep) / spacing ** 2,
    bytes: (populationLength(grid) + 4 * size) * bytesPerElement(precision) + 4 * size,
  };
}
