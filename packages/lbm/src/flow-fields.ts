import type { DeviceArray } from "@tenel/device";
import type { Lattice } from "./lattice.ts";

/** A flow's fields as they were last recorded, in SI units. */
export interface FlowFields {
  readonly pressure: DeviceArray;
  readonly velocity: DeviceArray[];
  /** The pressure of a unit of excess density, in Pa. */
  readonly pressureScale: number;
}

export function allocateFields(lattice: Lattice, density = 1): FlowFields {
  const { size, shape } = lattice.part;
  return {
    pressure: lattice.allocate(size),
    velocity: shape.map(() => lattice.allocate(size)),
    pressureScale: (density * lattice.speedScale ** 2) / 3,
  };
}
