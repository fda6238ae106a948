/** The generalised McWhorter-Sunada problem: section 4.4 of Klinkovský's dissertation. */
import { portable } from "@tenel/device";
import { TwoPhaseFlow } from "@tenel/mhfem";
import { boxMesh, Mesh } from "@tenel/unstructured-mesh";
import { materialOf, sand } from "./sands.ts";
import { pointInjection } from "./self-similar.ts";

export const end = 2e4;
const drainedSand = { ...sand("C"), entryPressure: 8027.52, lambda: 5.408 };
const fluids = {
  wetting: { density: 1000, dynamicViscosity: 1e-3 },
  nonWetting: { density: 1400, dynamicViscosity: 1e-3 },
};
const initial = { pressure: 1e5, wettingSaturation: 0.95 };
/** A of (4.52), for the whole plane or space. */
const rates = { 2: 1e-5, 3: 1e-7 };

/** By dimension, the rows of Tables 4.2 and 4.3. Our mesh has `boxes` along its axes. */
export const levels = {
  2: [
    { boxes: [11, 11], cells: 242, steps: 44, l1: 1.54e-2, l2: 3.25e-2 },
    { boxes: [22, 22], cells: 944, steps: 137, l1: 8.14e-3, l2: 1.89e-2 },
    { boxes: [43, 43], cells: 3714, steps: 448, l1: 4.44e-3, l2: 1.19e-2 },
    { boxes: [86, 86], cells: 14788, steps: 1488, l1: 2.41e-3, l2: 7.79e-3 },
    { boxes: [172, 172], cells: 59336, steps: 4000, l1: 1.29e-3, l2: 4.9e-3 },
  ],
  3: [
    { boxes: [6, 6, 6], cells: 1312, steps: 24, l1: 1.15e-2, l2: 3.48e-2 },
    { boxes: [9, 9, 8], cells: 3697, steps: 35, l1: 8.02e-3, l2: 2.52e-2 },
    { boxes: [17, 17, 17], cells: 29673, steps: 86, l1: 4.41e-3, l2: 1.49e-2 },
    { boxes: [34, 34, 34], cells: 240372, steps: 198, l1: 2.4e-3, l2: 8.62e-3 },
  ],
};

/**
 * Simplices in the unit square or cube, with the group `inlet` of the boundary faces at the origin.
 * It is mirrored in x, so that the boxes' diagonals do not point at the origin.
 */
function meshOf(boxes) {
  const axes = boxes.map((count) => Array.from({ length: count + 1 }, (_, i) => i / count));
  const { data } = boxMesh(axes, { simplices: true });
  const points = data.points.map((value, i) => (i % 3 === 0 ? 1 - value : value));
  const isOrigin = (point) => points.subarray(3 * point, 3 * point + 3).every((x) => x === 0);
  const facesOf = (names) =>
    names.flatMap((name) => {
      const { offsets, connectivity } = data.faceGroups.get(name);
      return [...offsets.subarray(1)].map((to, i) => [...connectivity.subarray(offsets[i], to)]);
    });
  const group = (faces) => ({
    offsets: Int32Array.from({ length: faces.length + 1 }, (_, i) => i * boxes.length),
    connectivity: Int32Array.from(faces.flat()),
  });
  const near = facesOf(["xMax", "yMin", "zMin"].slice(0, boxes.length));
  const faceGroups = new Map([
    ["inlet", group(near.filter((face) => face.some(isOrigin)))],
    ["far", group(facesOf(["xMin", "yMax", "zMax"].slice(0, boxes.length)))],
  ]);
  return new Mesh({ ...data, points, faceGroups });
}

/** The published scheme at time 0, on one of `levels`. `options` replace those of the model. */
export function mcWhorterSunada(device, { boxes, steps }, options = {}) {
  const dimension = boxes.length;
  const mesh = meshOf(boxes);
  const { measures } = mesh.faceGeometry;
  const area = mesh.faceGroups.get("inlet").reduce((sum, face) => sum + measures[face], 0);
  const speed = rates[dimension] / 2 ** dimension / area;
  const growing = portable({ speed }, ({ speed }) => (_x, _y, _z, t) => {
    return -speed * Math.sqrt(t);
  });
  return new TwoPhaseFlow(device, mesh, {
    ...fluids,
    materials: [materialOf(drainedSand)],
    initial,
    boundaries: {
      inlet: { nonWetting: { volumeFlux: dimension === 2 ? -speed : growing } },
      far: { wetting: { pressure: initial.pressure }, wettingSaturation: 0.95 },
    },
    timeStep: end / steps,
    conservative: false,
    solver: { tolerance: 1e-11 },
    ...options,
  });
}

/** S_n at the end, as a function of the distance from the origin. */
export function exactSaturation(dimension) {
  const injection = { dimension, rate: rates[dimension], initial: 1 - initial.wettingSaturation };
  const similar = pointInjection(drainedSand, fluids, injection);
  return (radius) => similar(radius / Math.sqrt(end));
}
