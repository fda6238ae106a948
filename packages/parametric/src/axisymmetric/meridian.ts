import type { Profile } from "./profile.ts";

/** Points from the lower pole to the upper. They lie closer together where the surface bends. */
export interface Meridian {
  /** The distance from the axis. */
  readonly r: Float64Array;
  readonly z: Float64Array;
  /** The angle from the r axis to the tangent, in radians. */
  readonly angle: Float64Array;
  /** The sum of the principal curvatures, which is 2 on the unit sphere. */
  readonly curvature: Float64Array;
}

/** `perElement` steps through each element, by Simpson's rule, from z = 0. */
export function traceMeridian(profile: Profile, perElement: number): Meridian {
  const { basis } = profile.quadrature;
  const last = basis.elements * perElement;
  const [r, z, angle, curvature] = [0, 1, 2, 3].map(() => new Float64Array(last + 1));
  const bendAt = (s: number): number => basis.valueAt(profile.angle, s, 1) / profile.length;
  for (let i = 1, s = 0; i <= last; i++) {
    const element = Math.floor((i - 1) / perElement);
    const step = (basis.breaks[element + 1] - basis.breaks[element]) / perElement;
    const middle = basis.valueAt(profile.angle, s + step / 2);
    s += step;
    angle[i] = basis.valueAt(profile.angle, s);
    const weight = (step * profile.length) / 6;
    r[i] = r[i - 1] + weight * (Math.cos(angle[i - 1]) + 4 * Math.cos(middle) + Math.cos(angle[i]));
    z[i] = z[i - 1] + weight * (Math.sin(angle[i - 1]) + 4 * Math.sin(middle) + Math.sin(angle[i]));
    curvature[i] = bendAt(s) + Math.sin(angle[i]) / r[i];
  }
  r[last] = 0;
  curvature[0] = 2 * bendAt(0);
  curvature[last] = 2 * bendAt(1);
  return { r, z, angle, curvature };
}

/** The values of r or z where it turns back, between the poles, in order. */
export function turningValues(meridian: Meridian, coordinate: "r" | "z"): number[] {
  const { r, z, angle } = meridian;
  const rate = angle.map(coordinate === "r" ? Math.cos : Math.sin);
  const found: number[] = [];
  for (let i = 1; i < r.length - 2; i++) {
    if (rate[i] > 0 === rate[i + 1] > 0) continue;
    const step = Math.hypot(r[i + 1] - r[i], z[i + 1] - z[i]);
    found.push(meridian[coordinate][i] + (step * rate[i] ** 2) / (2 * (rate[i] - rate[i + 1])));
  }
  return found;
}

/** The diameter of the narrowest waist, if there is any. */
export function neckDiameter(meridian: Meridian): number | undefined {
  const waists = turningValues(meridian, "r").filter((_, turn) => turn % 2 === 1);
  return waists.length > 0 ? 2 * Math.min(...waists) : undefined;
}

/** Whether the poles have passed each other, or two other parts of the meridian have. */
export function crossesItself({ r, z }: Meridian): boolean {
  const last = r.length - 1;
  if (z[last] <= z[0]) return true;
  const isLeftOf = (segment: number, point: number): boolean =>
    (r[segment + 1] - r[segment]) * (z[point] - z[segment]) >
    (z[segment + 1] - z[segment]) * (r[point] - r[segment]);
  for (let i = 0; i < last; i++) {
    for (let j = i + 2; j < last; j++) {
      if (isLeftOf(i, j) !== isLeftOf(i, j + 1) && isLeftOf(j, i) !== isLeftOf(j, i + 1))
        return true;
    }
  }
  return false;
}
