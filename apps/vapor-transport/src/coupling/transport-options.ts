import type { BoundaryCondition } from "@tenel/mhfem";
import type { Grid, GridPart } from "@tenel/ndarray";
import type { Model, Quantity } from "@tenel/time-stepping";
import type { Mesh } from "@tenel/unstructured-mesh";

/** A model with a constant time step and a field `velocity` on a grid, such as `LatticeFlow`. */
export interface GridFlow extends Model {
  readonly grid: Grid;
  /** In a distributed run, the sites that this rank's fields hold. */
  readonly part?: GridPart;
  /** For each axis, whether the flow wraps around. A mesh never does. */
  readonly periodic?: readonly boolean[];
}

/** A quantity φ that the flow carries and that does not act back on it. */
export interface ScalarOptions {
  /** In m²/s. */
  readonly diffusivity: number;
  /** 0 by default. */
  readonly initial?: Quantity;
  /** By face group. The rest of the boundary has zero gradient. */
  readonly boundaries?: Readonly<Record<string, BoundaryCondition>>;
  /** `explicit` by default. */
  readonly upwind?: "explicit" | "implicit";
  /**
   * `true` solves ∂φ/∂t + ∇ · (φ v - D ∇φ) = 0, which keeps the amount. The default solves
   * ∂φ/∂t + v · ∇φ - ∇ · (D ∇φ) = 0, which keeps φ within its bounds although the interpolated
   * velocity is not free of divergence.
   */
  readonly conservative?: boolean;
}

/** Scalars on one mesh, which share its velocity and its time steps. */
export interface TransportOptions {
  /** Of the grid's dimension, and within the flow's grid. In a distributed run, any piece of it. */
  readonly mesh: Mesh;
  /** By the name of the field that each becomes. */
  readonly scalars: Readonly<Record<string, ScalarOptions>>;
  /** Of the flow's velocity to the centres of faces. `linear` by default. */
  readonly interpolation?: "linear" | "cubic";
  /**
   * The face groups that lie on solids, each with the solid's velocity, in m/s. That takes the
   * place of the flow's, which would leak through a wall that does not align with the grid.
   */
  readonly walls?: Readonly<Record<string, readonly Quantity[]>>;
  /** C_max, the bound on |v| Δt / h at every face. 0.5 by default. */
  readonly courantNumber?: number;
  /** The longest transport step, in s. By default ten steps of the flow. */
  readonly maxTimeStep?: number;
  /**
   * In s. The transport runs ahead of the flow by up to one of its own steps, but both meet at the
   * first step of the flow that reaches this time.
   */
  readonly end?: number;
}

export const defaultCourantNumber = 0.5;
/** 1/√3: a flow along a cell's diagonal empties it through three faces at once. */
export const maxExplicitCourantNumber = 0.577;
export const defaultMaxLatticeSteps = 10;

/** Throws a `RangeError` unless the options suit the grid. */
export function requireTransport(grid: Grid, options: TransportOptions): void {
  const { mesh, scalars, courantNumber, maxTimeStep } = options;
  if (grid.dimension !== mesh.dimension) {
    throw new RangeError(
      `the grid is ${grid.dimension}D and the transport mesh ${mesh.dimension}D; make them alike`,
    );
  }
  const { min, max } = (mesh.piece ?? mesh).bounds;
  const slack = 1e-6 * grid.spacing;
  const axis = grid.min.findIndex((low, a) => min[a] < low - slack || max[a] > grid.max[a] + slack);
  if (axis >= 0) {
    throw new RangeError(
      `the transport mesh spans ${"xyz"[axis]} from ${min[axis]} to ${max[axis]} m, but the flow ` +
        `only from ${grid.min[axis]} to ${grid.max[axis]} m; move the mesh inside`,
    );
  }
  for (const [name, value] of Object.entries({ courantNumber, maxTimeStep })) {
    if (value === undefined || (value > 0 && Number.isFinite(value))) continue;
    throw new RangeError(`${name} must be a positive number, not ${value}`);
  }
  for (const [name, { diffusivity, upwind }] of Object.entries(scalars)) {
    if (upwind !== "implicit" && (courantNumber ?? 0) > maxExplicitCourantNumber) {
      throw new RangeError(
        `explicit upwinding of "${name}" is unstable at a courantNumber of ${courantNumber}; ` +
          `use at most ${maxExplicitCourantNumber}, or implicit upwinding`,
      );
    }
    if (diffusivity > 0 && Number.isFinite(diffusivity)) continue;
    throw new RangeError(`the diffusivity of "${name}" must be positive, not ${diffusivity}`);
  }
}
