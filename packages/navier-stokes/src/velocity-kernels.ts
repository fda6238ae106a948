/** Kernels that start, combine and hand out velocities. */
import { type KernelArray, portable } from "@tenel/device";
import { type Quantity, quantityAt } from "@tenel/time-stepping";
import { atPlaces, type Coefficient, facesOf, type Layout, onFace } from "./layout.ts";

interface OnFaces {
  layout: Layout;
  target: KernelArray;
  weight: KernelArray;
}

export const setVelocity = atPlaces<OnFaces & { velocity: Quantity[] }>(
  portable({ quantityAt }, ({ quantityAt }) => (place, { target, weight, velocity }) => {
    for (const axis of place.axes) {
      const [x, y, z] = place.position(axis);
      const face = place.face(axis);
      target[face] = weight[face] > 0 ? quantityAt(velocity[axis], x, y, z, 0) : 0;
    }
  }),
);

/** The velocity that forces alone give in a time. */
export const accelerate = atPlaces<
  OnFaces & { forces: KernelArray; density: Coefficient; time: number }
>(
  portable({ onFace }, ({ onFace }) => (place, { target, forces, density, time }) => {
    for (const axis of place.axes) {
      target[place.face(axis)] = (time * forces[place.face(axis)]) / onFace(density, place, axis);
    }
  }),
);

/** The velocity that is linear in time through the last two, so many steps `ahead` of the last. */
interface Line {
  history: KernelArray[];
  ahead: number;
}

const onLine = (face: number, { history: [now, before], ahead }: Line): number =>
  now[face] + ahead * (now[face] - before[face]);

export const extrapolate = portable(
  { onLine },
  ({ onLine }) =>
    (face: number, args: Line & { target: KernelArray }): void => {
      args.target[face] = onLine(face, args);
    },
);

type Sample = Line & { layout: Layout; targets: KernelArray[] };

export const sampleFaces = atPlaces<Sample>(
  portable({ onLine, facesOf }, ({ onLine, facesOf }) => (place, args) => {
    for (const axis of place.axes) {
      const faces = facesOf(args.layout.shape, axis);
      if (place.isWithin(faces))
        args.targets[axis][place.plain(faces)] = onLine(place.face(axis), args);
    }
  }),
);

export const sampleSites = atPlaces<Sample>(
  portable({ onLine }, ({ onLine }) => (place, args) => {
    for (const axis of place.axes) {
      const [low, high] = [0, place.steps[axis]].map((step) =>
        onLine(place.face(axis) + step, args),
      );
      args.targets[axis][place.plain(args.layout.shape)] = 0.5 * (low + high);
    }
  }),
);
