import type { DeviceArray, KernelArray } from "@tenel/device";
import type { Memory } from "./memory.ts";
import type { SideArrays, Sides } from "./sides.ts";

interface Reconstruction {
  readonly sides: SideArrays;
  /** From the cell's centre to that of each side, by axis. */
  readonly offsets: readonly KernelArray[];
  readonly flow: KernelArray;
  readonly components: readonly KernelArray[];
}

/** The mean of a Raviart-Thomas field over a cell is Σ_E Q_E (x_E - x_K) / |K|. */
const meanKernel = (cell: number, { sides, offsets, flow, components }: Reconstruction): void => {
  components.forEach((component, axis) => {
    let sum = 0;
    for (const start of sides.starts) {
      const side = start + cell;
      sum += Math.sign(sides.areas[side]) * flow[sides.faces[side]] * offsets[axis][side];
    }
    component[cell] = sum / sides.volumes[cell];
  });
};

/** Makes the function that turns the flow through each face into a vector in each cell. */
export function fluxField(memory: Memory, sides: Sides, flow: DeviceArray): () => DeviceArray[] {
  const { dimension, cellCount } = sides.mesh;
  const axes = [0, 1, 2].slice(0, dimension);
  const offsets = axes.map((axis) =>
    memory.reals(sides.map((cell, face) => sides.offset(cell, face, axis))),
  );
  const components = axes.map(() => memory.zeros(cellCount));
  const args = { sides: sides.arrays, offsets, flow, components };
  return () => {
    memory.device.parallelFor(cellCount, meanKernel, args);
    return components;
  };
}
