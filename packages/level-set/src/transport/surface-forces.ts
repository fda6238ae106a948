import { type DeviceArray, type KernelArray, Owner, portable, type Resource } from "@tenel/device";
import type { KernelLevelSet } from "../sites.ts";
import { SurfaceHeat } from "../surface-heat.ts";
import { inside } from "../surface-weights.ts";
import type { MovingSurface } from "./moving-surface.ts";

const markInside = portable({ inside }, ({ inside }) => {
  return (site: number, { set, fraction }: { set: KernelLevelSet; fraction: KernelArray }) => {
    fraction[site] = inside(set.distance[site] / set.spacing);
  };
});

interface Loading {
  readonly set: KernelLevelSet;
  readonly tension: number;
  readonly rigidity: number;
  readonly jump: KernelArray;
  readonly potential: KernelArray | undefined;
}

/** q = `jump` + Δs `potential`. */
const splitJump = (site: number, { set, tension, rigidity, jump, potential }: Loading): void => {
  const h = set.curvature[site];
  jump[site] = h * (tension - rigidity * ((h * h) / 2 - 2 * set.gaussianCurvature[site]));
  if (potential) potential[site] = -rigidity * h;
};

/** The two steps of diffusion that smooth a force with bending, in cells². */
const smoothing = [0.5, 0.5];

/**
 * The force that a surface with the energy E = σ A + (κ/2) ∫h² dA exerts on a fluid, as q ∇H. Here
 * H is a smoothed step that is 1 inside, and q = σ h − κ (Δs h + h (h²/2 − 2K)) is the pressure jump
 * that would hold the surface still. q is constant along the normals, so in an equilibrium it is one
 * number, and the pressure q H cancels the force exactly.
 *
 * With bending, q is diffused along the surface over about a cell. That lengthens the stable time
 * step, costs an error of second order, and leaves the equilibria as they are.
 */
export class SurfaceForces implements Resource {
  readonly #surface: MovingSurface;
  readonly #rigidity: number;
  readonly #fraction: DeviceArray;
  readonly #jump: DeviceArray;
  readonly #bending: { heat: SurfaceHeat; potential: DeviceArray } | undefined;
  readonly #owner = new Owner();

  constructor(surface: MovingSurface, rigidity: number) {
    const set = surface.levelSet;
    const { device, type } = set.distance;
    const allocate = (): DeviceArray => this.#owner.own(device.allocate(type, set.grid.size));
    this.#surface = surface;
    this.#rigidity = rigidity;
    this.#fraction = allocate();
    this.#jump = allocate();
    if (rigidity > 0) {
      this.#bending = { heat: this.#owner.own(new SurfaceHeat(set)), potential: allocate() };
    }
  }

  /** H, for the surface as it is now. */
  fraction(): DeviceArray {
    const [set, fraction] = [this.#surface.levelSet, this.#fraction];
    fraction.device.parallelFor(fraction.length, markInside, { set, fraction });
    return fraction;
  }

  /** q, in Pa, wherever H varies. The tension σ is in N/m. */
  async jump(tension: number): Promise<DeviceArray> {
    const [set, jump, bending] = [this.#surface.levelSet, this.#jump, this.#bending];
    const args = { set, tension, rigidity: this.#rigidity, jump, potential: bending?.potential };
    jump.device.parallelFor(jump.length, splitJump, args);
    if (bending) {
      const durations = smoothing.map((cells) => cells * set.grid.spacing ** 2);
      await bending.heat.follow();
      await bending.heat.diffuse(jump, durations, bending.potential);
    }
    return jump;
  }

  dispose(): void {
    this.#owner.dispose();
  }
}
