export type Triple = readonly [number, number, number];

/** 4π R_G(a²b², b²c², c²a²), with Carlson's integral by the trapezoidal rule in ln t. */
export function ellipsoidArea([a, b, c]: Triple): number {
  const size = Math.cbrt(a * b * c);
  const [x, y, z] = [a * b, b * c, c * a].map((product) => (product / size ** 2) ** 2);
  const step = 0.25;
  let sum = 0;
  for (let u = -80; u <= 80; u += step) {
    const t = Math.exp(u);
    const weights = x / (t + x) + y / (t + y) + z / (t + z);
    sum += (t * t * weights) / Math.sqrt((t + x) * (t + y) * (t + z));
  }
  return Math.PI * size ** 2 * step * sum;
}

/** The same shape at area 4π, where the product of the semi-axes is the reduced volume. */
export function normaliseEllipsoid(semiAxes: Triple): Triple {
  const radius = Math.sqrt(ellipsoidArea(semiAxes) / (4 * Math.PI));
  return [semiAxes[0] / radius, semiAxes[1] / radius, semiAxes[2] / radius];
}

/** The semi-axes of the spheroid around the z axis that has area 4π and this reduced volume. */
export function spheroid(reducedVolume: number, branch: "prolate" | "oblate"): Triple {
  const at = (flatness: number): Triple =>
    normaliseEllipsoid([1, 1, branch === "oblate" ? flatness : 1 / flatness]);
  let [low, high] = [0, 1];
  while (high - low > 1e-13) {
    const [a, b, c] = at((low + high) / 2);
    if (a * b * c < reducedVolume) low = (low + high) / 2;
    else high = (low + high) / 2;
  }
  return at(high);
}

/**
 * The exact signed distance. The nearest point is aᵢ² pᵢ / (aᵢ² + t), for the t that puts it on the
 * surface. Newton's method finds s = t + min aᵢ² from below, where it cannot overshoot.
 */
export function ellipsoidDistance(semiAxes: Triple): (x: number, y: number, z: number) => number {
  const least = Math.min(...semiAxes);
  const excess = semiAxes.map((a) => a * a - least * least);
  const point = new Float64Array(3);
  return (x, y, z) => {
    point.set([x, y, z]);
    let s = 0;
    for (let axis = 0; axis < 3; axis++) {
      // In a plane of symmetry the nearest point may lie off that plane.
      point[axis] = Math.max(Math.abs(point[axis]), 1e-12 * least);
      s = Math.max(s, semiAxes[axis] * point[axis] - excess[axis]);
    }
    for (let iteration = 0, change = s; iteration < 100 && change > 1e-14 * s; iteration++) {
      let [level, slope] = [0, 0];
      for (let axis = 0; axis < 3; axis++) {
        const part = ((semiAxes[axis] * point[axis]) / (excess[axis] + s)) ** 2;
        level += part;
        slope += part / (excess[axis] + s);
      }
      change = (level * (Math.sqrt(level) - 1)) / slope;
      s += change;
    }
    const stretch = point.reduce((sum, p, axis) => sum + (p / (excess[axis] + s)) ** 2, 0);
    return (s - least * least) * Math.sqrt(stretch);
  };
}
