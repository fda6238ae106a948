import { bytesPerElement, type Communicator } from "@tenel/device";
import type { Grid } from "@tenel/ndarray";
import { checkOptions } from "./check-options.ts";
import { boundariesOf, type LatticeFlowOptions, partOf, setOf } from "./options.ts";
import { Streaming } from "./streaming.ts";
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
  /** Device memory of this rank, without the lists of boundary links. */
  readonly bytes: number;
}

const maxLatticeSpeed = 0.1;
/** Beyond a relaxation time of 1, which this gives, walls begin to slip. */
const maxLatticeViscosity = 1 / 6;
/** The lattice holds a pressure as a change of density, which is an error of the same size. */
const maxCompression = 0.02;

/**
 * The pressure over the density, in m²/s², that is known to build up along the grid: the
 * hydrostatic one, and that of laminar flow from an inflow between walls.
 */
function expectedPressure(grid: Grid, options: LatticeFlowOptions): number {
  const { kinematicViscosity, referenceSpeed, acceleration = [0, 0, 0] } = options;
  const boundaries = boundariesOf(grid, options);
  const axes = grid.shape.map((sites, axis) => {
    const types = [boundaries[2 * axis].type, boundaries[2 * axis + 1].type];
    const length = sites * grid.spacing;
    const walls = types.filter((type) => type === "wall").length;
    return {
      weight: types.includes("periodic") ? 0 : Math.abs(acceleration[axis]) * length,
      path: types.includes("inflow") ? length : 0,
      // Plane Poiseuille flow with this peak speed, or the half of one.
      friction: (2 * walls ** 2 * kinematicViscosity * referenceSpeed) / length ** 2,
    };
  });
  const sum = (term: keyof (typeof axes)[0]): number =>
    axes.reduce((all, axis) => all + axis[term], 0);
  return sum("weight") + sum("path") * sum("friction");
}

/**
 * Checks the options and plans the lattice, without allocating. The time step is the longest that
 * keeps the reference speed at 0.1 sites per step, the relaxation time at 1 and the expected change
 * of density at 2 %, or below.
 */
export function planLattice(
  grid: Grid,
  options: LatticeFlowOptions,
  ranks: Pick<Communicator, "rank" | "size"> = { rank: 0, size: 1 },
): LatticePlan {
  checkOptions(grid, options);
  const { kinematicViscosity, referenceSpeed, precision = "f32" } = options;
  const { spacing } = grid;
  const box = ranks.size > 1 ? partOf(grid, options, ranks) : grid;
  const { size } = box;
  const longest = Math.min(
    (maxLatticeSpeed * spacing) / referenceSpeed,
    (maxLatticeViscosity * spacing ** 2) / kinematicViscosity,
    spacing * speedOfSound * Math.sqrt(maxCompression / expectedPressure(grid, options)),
  );
  const { length } = new Streaming(box, setOf(grid, options.velocitySet), options.streaming);
  const timeStep = options.timeStep ?? longest;
  const latticeSpeed = (referenceSpeed * timeStep) / spacing;
  return {
    timeStep,
    latticeSpeed,
    machNumber: latticeSpeed / speedOfSound,
    relaxationTime: 0.5 + (3 * kinematicViscosity * timeStep) / spacing ** 2,
    bytes: (length + (grid.dimension + 1) * size) * bytesPerElement(precision) + 4 * size,
  };
}
