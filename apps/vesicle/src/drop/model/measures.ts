import type { SurfaceMeasures } from "@tenel/level-set";
import type { DropFlowOptions } from "./options.ts";

/**
 * Of all drops together, with their mirror images. In 2D, `area` is the perimeter, `volume` the area
 * within, and the energies are per metre of depth.
 */
export interface DropMeasures {
  readonly volume: number;
  readonly area: number;
  readonly center: readonly number[];
  /** The mean over the drop, in m/s: its rise velocity. */
  readonly velocity: readonly number[];
  /** The area of the sphere with this volume over `area`. In 2D it is the circularity. */
  readonly sphericity: number;
  /** The largest principal curvature in magnitude, in 1/m. */
  readonly largestCurvature: number;
  /** The surface tension and the tension that holds a fixed area, together, in N/m. */
  readonly tension: number;
  /** σ A, in J. */
  readonly surfaceEnergy: number;
  /** (κ/2) ∫h² dA, in J. */
  readonly bendingEnergy: number;
  /** Of both fluids, in J. */
  readonly kineticEnergy: number;
  /** In m/s. */
  readonly maxSpeed: number;
  /** The net volume that redistancing has put back, as a fraction of that of the start. */
  readonly volumeCorrection: number;
}

interface Parts {
  readonly surface: SurfaceMeasures;
  readonly means: { readonly center: number[]; readonly velocity: number[] };
  readonly flow: { readonly kineticEnergy: number; readonly maxSpeed: number };
}

/** Adds the images across the `planes` of symmetry to what was measured in the box. */
export function wholeDrop(
  { surface, means, flow }: Parts,
  planes: readonly (number | undefined)[],
  { surfaceTension = 0, rigidity = 0 }: DropFlowOptions,
): Omit<DropMeasures, "tension" | "volumeCorrection"> {
  const copies = 2 ** planes.filter((plane) => plane !== undefined).length;
  const [volume, area] = [copies * surface.volume, copies * surface.area];
  const roundArea =
    planes.length === 2 ? Math.sqrt(4 * Math.PI * volume) : Math.cbrt(36 * Math.PI * volume ** 2);
  return {
    volume,
    area,
    center: planes.map((plane, axis) => plane ?? means.center[axis]),
    velocity: planes.map((plane, axis) => (plane === undefined ? means.velocity[axis] : 0)),
    sphericity: roundArea / area,
    largestCurvature: surface.largestCurvature,
    surfaceEnergy: surfaceTension * area,
    bendingEnergy: (copies * rigidity * surface.squaredCurvatureIntegral) / 2,
    kineticEnergy: copies * flow.kineticEnergy,
    maxSpeed: flow.maxSpeed,
  };
}
