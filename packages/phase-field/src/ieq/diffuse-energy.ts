import { Reduction, Vector } from "@tenel/containers";
import { type DeviceArray, type KernelArray, portable } from "@tenel/device";
import { areaGradient, curvatureOf, type Material, stiffnessOf } from "./bending-terms.ts";
import type { PhaseSpace } from "./phase-space.ts";

interface Sites {
  readonly phase: KernelArray;
  readonly laplacian: KernelArray;
  readonly curvature: KernelArray;
  readonly material: Material;
}

/** Stores U. The gradient term of A_S is summed by parts, so its variation is exactly −Δφ. */
const densities = portable(
  { curvatureOf },
  ({ curvatureOf }) =>
    (i: number, { phase, laplacian, curvature, material }: Sites): number[] => {
      const { width } = material;
      const value = curvatureOf(phase[i], laplacian[i], material);
      curvature[i] = value;
      const area = (phase[i] ** 2 - 1) ** 2 / (4 * width) - (width / 2) * phase[i] * laplacian[i];
      return [(width / 2) * value * value, phase[i] + 1, area];
    },
);

/** Turns ΔU, in `target`, into μ. */
const potentialKernel = portable(
  { areaGradient, stiffnessOf },
  ({ areaGradient, stiffnessOf }) =>
    (i: number, args: Sites & { target: KernelArray; forces: readonly number[] }): void => {
      const { phase, laplacian, curvature, material, target, forces } = args;
      const bending = material.width * (target[i] - stiffnessOf(phase[i], material) * curvature[i]);
      target[i] = bending + forces[0] + forces[1] * areaGradient(phase[i], laplacian[i], material);
    },
);

/** E_b, V_S and A_S of a field itself (Yang and Ju 2017, equations 2.3 and 2.4). */
export class DiffuseEnergy {
  /** Δφ and U of the latest field. */
  readonly laplacian: DeviceArray;
  readonly curvature: DeviceArray;
  readonly #space: PhaseSpace;
  readonly #sums: Reduction<readonly ["sum", "sum", "sum"]>;

  constructor(space: PhaseSpace) {
    this.#space = space;
    this.laplacian = space.allocate();
    this.curvature = space.allocate();
    this.#sums = space.own(new Reduction(space.device, space.precision, ["sum", "sum", "sum"]));
  }

  async evaluate(phase: DeviceArray): Promise<{ bending: number; scaled: number[] }> {
    const { grid, material, cellVolume } = this.#space;
    const { laplacian, curvature } = this;
    this.#space.laplacian(laplacian, phase);
    const args = { phase, laplacian, curvature, material };
    const sums = await this.#sums.read(grid.size, densities, args);
    const [bending, ...scaled] = sums.map((sum) => sum * cellVolume);
    return { bending, scaled };
  }

  /** μ = ε (Δ − f′) U + force₁ + force₂ ε (f − Δφ), for the field that was just evaluated. */
  potential(target: DeviceArray, phase: DeviceArray, forces: readonly number[]): void {
    const { device, grid, material } = this.#space;
    const { laplacian, curvature } = this;
    this.#space.laplacian(target, curvature);
    const args = { phase, laplacian, curvature, material, target, forces };
    device.parallelFor(grid.size, potentialKernel, args);
  }

  /** (ε/2) ‖a U₁ + b U₂‖² */
  async ofCurvatures(a: number, first: DeviceArray, b: number, second: DeviceArray) {
    const { material, cellVolume } = this.#space;
    const norm = await new Vector(first).times(a).plus(new Vector(second).times(b)).norm();
    return (material.width / 2) * cellVolume * norm ** 2;
  }
}
