// The air lives in two arrays, so that a launch binds little. Both are made of blocks with an
// element for each cell and for a ring around them. An element also stands for its cell's lower
// faces and lower left corner, and a pair of blocks holds the two axes.

export interface Shape {
  readonly cells: readonly number[];
  readonly periodic: readonly boolean[];
  /** The number of faces on the sides that are not periodic. */
  readonly sideFaces: number;
}

/** Where the blocks of the state begin, and those of its rate of change. */
export interface StateBlocks {
  readonly density: number;
  readonly vapor: number;
  /** ρ c_V T */
  readonly energy: number;
  readonly momentum: readonly number[];
  /** For each side face, the mixture, vapour and conducted heat that have left. */
  readonly outflows: readonly number[];
  /** For each cell on the ground, the time integrals of normal stress, p, T and X. */
  readonly integrals: readonly number[];
  readonly length: number;
}

export const stateBlocks = ({ cells, sideFaces }: Shape): StateBlocks => {
  const size = (cells[0] + 2) * (cells[1] + 2);
  const end = 5 * size + 3 * sideFaces;
  return {
    density: 0,
    vapor: size,
    energy: 2 * size,
    momentum: [3 * size, 4 * size],
    outflows: [0, 1, 2].map((k) => 5 * size + k * sideFaces),
    integrals: [0, 1, 2, 3].map((k) => end + k * cells[0]),
    length: end + 4 * cells[0],
  };
};

/** Blocks with an element for each side face. Those from `sinking` on belong to a soil below. */
export interface SideBlocks {
  /** The outward velocity, or the pressure of an outflow. */
  readonly drive: number;
  readonly temperature: number;
  readonly fraction: number;
  readonly heatConductance: number;
  readonly vaporConductance: number;
  /** Mass fluxes out of the air and into it, and what the second carries. */
  readonly sinking: number;
  readonly rising: number;
  readonly risingVapor: number;
  readonly risingEnthalpy: number;
  /** A further outward mass flux is admittance · (p - restingPressure). */
  readonly admittance: number;
  readonly restingPressure: number;
}

export interface WorkBlocks {
  readonly pressure: number;
  readonly temperature: number;
  readonly fraction: number;
  /** Viscous heating by normal stress, and at corners by shear. */
  readonly heating: number;
  readonly shearHeating: number;
  /** On a side, the velocity along it is the ring's value plus `slip` times the nearest inside. */
  readonly velocity: readonly number[];
  readonly slip: readonly number[];
  /** A cell's volume over that in which a face's momentum is balanced; 0 where it is given. */
  readonly freedom: readonly number[];
  readonly massFlux: readonly number[];
  readonly vaporFlux: readonly number[];
  readonly energyFlux: readonly number[];
  /** Fluxes of momentum: along itself in cells, and across at corners. */
  readonly normalFlux: readonly number[];
  readonly crossFlux: readonly number[];
  readonly side: SideBlocks;
  readonly length: number;
}

export const workBlocks = ({ cells, sideFaces }: Shape): WorkBlocks => {
  const size = (cells[0] + 2) * (cells[1] + 2);
  const pair = (k: number): number[] => [k * size, (k + 1) * size];
  const side = (k: number): number => 21 * size + k * sideFaces;
  return {
    pressure: 0,
    temperature: size,
    fraction: 2 * size,
    heating: 3 * size,
    shearHeating: 4 * size,
    velocity: pair(5),
    slip: pair(7),
    freedom: pair(9),
    massFlux: pair(11),
    vaporFlux: pair(13),
    energyFlux: pair(15),
    normalFlux: pair(17),
    crossFlux: pair(19),
    side: {
      drive: side(0),
      temperature: side(1),
      fraction: side(2),
      heatConductance: side(3),
      vaporConductance: side(4),
      sinking: side(5),
      rising: side(6),
      risingVapor: side(7),
      risingEnthalpy: side(8),
      admittance: side(9),
      restingPressure: side(10),
    },
    length: side(11),
  };
};

/** The element of cell `index`, or of its neighbour `by` cells along `axis`. */
export const element = (shape: Shape, index: readonly number[], axis = 0, by = 0): number => {
  const [i, j] = index.map((own, each) => {
    if (each !== axis || by === 0) return own;
    const [moved, count] = [own + by, shape.cells[each]];
    if (!shape.periodic[each]) return moved;
    return moved < 0 ? moved + count : moved >= count ? moved - count : moved;
  });
  return i + 1 + (j + 1) * (shape.cells[0] + 2);
};

/** The numbers of corners along the axes. */
export const cornerCounts = ({ cells, periodic }: Shape): [number, number] => [
  cells[0] + (periodic[0] ? 0 : 1),
  cells[1] + (periodic[1] ? 0 : 1),
];
