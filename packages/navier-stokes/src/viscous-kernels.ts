/**
 * The operator c ρ u - div(μ (∇u + ∇uᵀ)), with each row times its face's weight, which makes it
 * symmetric. A constant viscosity leaves out ∇uᵀ, which adds only the gradient of a divergence.
 */
import { type KernelArray, portable } from "@tenel/device";
import { edgesBetween, type Viscosity } from "./fluid.ts";
import { atPlaces, type Coefficient, facesOf, type Layout, onFace, type Place } from "./layout.ts";

export interface ViscousOperator {
  layout: Layout;
  weight: KernelArray;
  /** The part of the diagonal that is not from the stencil. */
  mass: KernelArray;
  viscosity: Viscosity;
}

/** The viscosity between a face and its neighbour on the low (0) or high (1) side along an axis. */
const link = portable(
  { edgesBetween },
  ({ edgesBetween }) =>
    ({ at, steps }: Place, normal: number, axis: number, side: number, args: ViscousOperator) => {
      const { cells, edges, constant } = args.viscosity;
      if (!cells || !edges) return constant;
      if (axis === normal) return 2 * cells[at + (side - 1) * steps[axis]];
      return edges[at + side * steps[axis] + edgesBetween(normal, axis, args.layout)];
    },
);

interface Product extends ViscousOperator {
  target: KernelArray;
  source: KernelArray;
  /** With these, the target gets `scale` times the residual instead. */
  forces?: KernelArray;
  scale?: number;
}

export const multiply = atPlaces<Product>(
  portable({ link }, ({ link }) => (place, args) => {
    const { axes, steps, face } = place;
    const { source: u, forces, scale = 1 } = args;
    const perArea = 1 / args.layout.spacing ** 2;
    const values = axes.map((normal) => {
      const at = face(normal);
      const stress = (axis: number, side: number): number => {
        const [high, across] = [at + side * steps[axis], face(axis) + side * steps[axis]];
        let strain = u[high] - u[high - steps[axis]];
        if (args.viscosity.cells && axis !== normal)
          strain += u[across] - u[across - steps[normal]];
        return link(place, normal, axis, side, args) * strain;
      };
      const friction = axes.reduce((sum, axis) => sum + stress(axis, 1) - stress(axis, 0), 0);
      const image = args.mass[at] * u[at] - friction * perArea;
      return args.weight[at] * (forces ? scale * (forces[at] - image) : image);
    });
    for (const normal of axes) args.target[face(normal)] = values[normal];
  }),
);

interface Diagonal extends ViscousOperator {
  inverse: KernelArray;
  density: Coefficient;
  buried: KernelArray | undefined;
  /** c, in 1/s. */
  rate: number;
}

/** Writes the mass and the inverse diagonal. A wall half-way to a neighbour doubles their link. */
export const setDiagonal = atPlaces<Diagonal>(
  portable({ link, onFace }, ({ link, onFace }) => (place, args) => {
    const perArea = 1 / args.layout.spacing ** 2;
    for (const normal of place.axes) {
      const at = place.face(normal);
      let mass = args.rate * onFace(args.density, place, normal);
      if (args.buried) mass += args.buried[at] * onFace(args.viscosity, place, normal) * perArea;
      const links = place.axes.reduce(
        (sum, axis) =>
          sum + link(place, normal, axis, 0, args) + link(place, normal, axis, 1, args),
        0,
      );
      args.mass[at] = mass;
      args.inverse[at] = args.weight[at] > 0 ? 1 / (args.weight[at] * (mass + links * perArea)) : 0;
    }
  }),
);

interface Blocks extends ViscousOperator {
  open: KernelArray;
  /** For each component: its unknowns as the sites of a grid, and that grid's coefficients. */
  blocks: { shape: number[]; a: KernelArray; b: KernelArray[] }[];
}

/** Each component's own block, as a u - div(b grad u). A link to a fixed face goes into a. */
export const setBlocks = atPlaces<Blocks>(
  portable({ link, facesOf }, ({ link, facesOf }) => (place, args) => {
    const { open } = args;
    const perArea = 1 / args.layout.spacing ** 2;
    args.blocks.forEach(({ shape, a, b }, normal) => {
      const at = place.face(normal);
      const weight = open[at];
      const conductance = (axis: number, side: number): number =>
        link(place, normal, axis, side, args) * (axis === normal ? 1 : weight);
      const isLinked = (axis: number, side: number): boolean =>
        weight * open[at + (2 * side - 1) * place.steps[axis]] > 0;
      let fixed = 0;
      for (const axis of place.axes) {
        const faces = facesOf(shape, axis);
        if (place.isWithin(faces)) {
          b[axis][place.plain(faces)] = isLinked(axis, 0) ? conductance(axis, 0) : 0;
        }
        for (const side of [0, 1]) fixed += isLinked(axis, side) ? 0 : conductance(axis, side);
      }
      if (place.isWithin(shape)) {
        a[place.plain(shape)] = weight > 0 ? weight * args.mass[at] + fixed * perArea : 0;
      }
    });
  }),
);

interface Transfer {
  layout: Layout;
  vector: KernelArray;
  blocks: { shape: number[]; values: KernelArray }[];
}

export const toBlocks = atPlaces<Transfer>((place, { vector, blocks }) =>
  blocks.forEach(({ shape, values }, normal) => {
    if (place.isWithin(shape)) values[place.plain(shape)] = vector[place.face(normal)];
  }),
);

export const fromBlocks = atPlaces<Transfer>((place, { vector, blocks }) =>
  blocks.forEach(({ shape, values }, normal) => {
    if (place.isWithin(shape)) vector[place.face(normal)] = values[place.plain(shape)];
  }),
);
