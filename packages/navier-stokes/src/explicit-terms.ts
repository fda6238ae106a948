import { type KernelArray, portable } from "@tenel/device";
import { type Quantity, quantityAt } from "@tenel/time-stepping";
import { atPlaces, type Coefficient, facesOf, type Layout, onFace, type Place } from "./layout.ts";

/**
 * h (u · ∇)u on a face, by differences of third order with an upwind bias. Central ones would make
 * BDF2 with extrapolation unstable at any step, where the viscosity is small.
 */
const convection = ({ axes, steps, face }: Place, normal: number, u: KernelArray): number =>
  axes.reduce((sum, axis) => {
    const [step, back, at] = [steps[axis], steps[normal], face(axis)];
    const [a, b, c, d, e] = [-2, -1, 0, 1, 2].map((offset) => u[face(normal) + offset * step]);
    const speed =
      axis === normal ? c : 0.25 * (u[at] + u[at + step] + u[at - back] + u[at - back + step]);
    const [central, bias] = [8 * (d - b) + a - e, a + e - 4 * (b + d) + 6 * c];
    return sum + (speed * central + Math.abs(speed) * bias) * (1 / 12);
  }, 0);

export interface ExplicitTerms {
  layout: Layout;
  target: KernelArray;
  weight: KernelArray;
  /** The last two velocities, and their factors in minus the time derivative. */
  history: KernelArray[];
  factors: number[];
  carried: KernelArray;
  pressure: KernelArray;
  density: Coefficient;
  force: KernelArray[] | undefined;
  acceleration: Quantity[];
  time: number;
}

/** All of the momentum equation that does not depend on the new velocity, in N/m³. */
export const explicitTerms = atPlaces<ExplicitTerms>(
  portable(
    { convection, facesOf, onFace, quantityAt },
    ({ convection, facesOf, onFace, quantityAt }) =>
      (place, args) => {
        const { layout, history, factors, pressure, force } = args;
        const perSpacing = 1 / layout.spacing;
        for (const axis of place.axes) {
          const face = place.face(axis);
          let sum = 0;
          if (args.weight[face] > 0) {
            const [x, y, z] = place.position(axis);
            const perMass =
              factors[0] * history[0][face] +
              factors[1] * history[1][face] +
              quantityAt(args.acceleration[axis], x, y, z, args.time) -
              convection(place, axis, args.carried) * perSpacing;
            const drop = pressure[place.at - place.steps[axis]] - pressure[place.at];
            sum = onFace(args.density, place, axis) * perMass + drop * perSpacing;
            if (force) sum += force[axis][place.plain(facesOf(layout.shape, axis))];
          }
          args.target[face] = sum;
        }
      },
  ),
);
