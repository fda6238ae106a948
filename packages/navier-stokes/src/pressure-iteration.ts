import { fill, Reduction, Vector } from "@tenel/containers";
import type { DeviceArray, KernelArray } from "@tenel/device";
import type { Fluid } from "./fluid.ts";
import { type FillGhosts, ghostsOf } from "./ghosts.ts";
import { atPlaces, type Coefficient, type Layout } from "./layout.ts";
import type { Projection } from "./projection.ts";
import type { StaggeredGrid } from "./staggered-grid.ts";
import type { ViscousSolver } from "./viscous-solver.ts";

const maxIterations = 30;

interface Push extends Record<"forces" | "pressure" | "weight", KernelArray> {
  layout: Layout;
}

const push = atPlaces<Push>(({ axes, at, steps, face }, { layout, forces, pressure, weight }) => {
  for (const axis of axes) {
    const drop = pressure[at - steps[axis]] - pressure[at];
    forces[face(axis)] = weight[face(axis)] > 0 ? drop / layout.spacing : 0;
  }
});

interface Motion extends Record<"velocity" | "weight", KernelArray> {
  layout: Layout;
  density: Coefficient;
}

/** ρ u² in a cell. */
const energyAt = (at: number, { layout, velocity, weight, density }: Motion): number =>
  (density.cells ? density.cells[at] : density.constant) *
  layout.shape.reduce((sum, _, axis) => {
    const face = at + axis * layout.pitch;
    return sum + weight[face] * velocity[face] ** 2;
  }, 0);

/**
 * A projection ignores friction. In creeping flow, a large one lets the fluid slip along walls, and
 * the pressure in a long channel takes hundreds of steps to catch up. This improves the pressure
 * within the step, by conjugate gradients on its Schur complement, with the rotational correction
 * as the preconditioner (Cahouet and Chabard, 1988).
 */
export class PressureIteration {
  readonly #space: StaggeredGrid;
  readonly #parts: { fluid: Fluid; projection: Projection; viscous: ViscousSolver };
  readonly #direction: DeviceArray;
  readonly #response: DeviceArray;
  readonly #fillGhosts: FillGhosts;
  readonly #sum: Reduction<"sum">;

  constructor(
    space: StaggeredGrid,
    parts: { fluid: Fluid; projection: Projection; viscous: ViscousSolver },
  ) {
    this.#space = space;
    this.#parts = parts;
    this.#direction = space.scalar();
    this.#response = space.vector();
    this.#fillGhosts = ghostsOf(space, "change");
    this.#sum = space.own(new Reduction(space.device, space.precision, "sum"));
  }

  /**
   * Improves a predicted velocity and its pressure, until the projection, which must have been
   * found, changes that velocity by no more than a `share` of itself. It overwrites the forces.
   */
  async run(
    { velocity, pressure, forces }: Record<"velocity" | "pressure" | "forces", DeviceArray>,
    { share, rate, speed }: Record<"share" | "rate" | "speed", number>,
  ): Promise<void> {
    const { device, faces, layout, weight, pitch } = this.#space;
    const { fluid, projection, viscous } = this.#parts;
    const [direction, response] = [this.#direction, this.#response];
    const [u, p, d, w] = [velocity, pressure, direction, response].map(
      (array) => new Vector(array),
    );
    let before = 0;
    for (let iteration = 0; iteration < maxIterations; iteration++) {
      const { energy, work } = await projection.size(rate);
      const motion = { layout, velocity, weight, density: fluid.density };
      if (!(energy > share ** 2 * (await this.#sum.read(pitch, energyAt, motion)))) return;
      if (iteration === 0) fill(direction, 0);
      else d.assign(d.times(work / before));
      before = work;
      projection.correctPressure(direction, rate);
      device.parallelFor(faces, push, { layout, forces, pressure: direction, weight });
      fill(response, 0);
      await viscous.solve(forces, response, speed);
      this.#fillGhosts(response);
      const curvature = await w.times(new Vector(weight)).dot(new Vector(forces));
      if (!(curvature > 0)) return;
      p.assign(p.plus(d.times(work / curvature)));
      u.assign(u.plus(w.times(work / curvature)));
      await projection.find(velocity, speed);
    }
  }
}
