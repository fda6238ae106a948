/** Each anisotropy as the flows take it, and its γ(P) written straight from the definition. */
export const anisotropies = {
  isotropic: { gamma: (p) => Math.hypot(...p) },
  quadratic: {
    anisotropy: {
      quadratic: [
        [2, 0.5],
        [0.5, 1],
      ],
    },
    gamma: ([x, y, z]) => Math.sqrt(2 * x * x + x * y + y * y + z * z),
  },
  absolute: {
    anisotropy: { absolute: 0.1 },
    gamma: (p) => p.reduce((sum, x) => sum + Math.sqrt(x * x + 0.1 * Math.hypot(...p) ** 2), 0),
  },
  norm: {
    anisotropy: { norm: 4 },
    gamma: (p) => p.reduce((sum, x) => sum + x ** 4, 0) ** 0.25,
  },
};

/**
 * Q and H = div ∇γ of a periodic graph over a square, by differences of order 4, with ∇γ by
 * differences too. It shares nothing with the flows' stencil.
 */
export function graphGeometry({ shape: [n], spacing }, heights, gamma) {
  const derivative = (values, axis) =>
    Array.from(values, (_, site) => {
      const [i, j] = [site % n, Math.floor(site / n)];
      const at = (d) => values[axis === 0 ? ((i + d + n) % n) + n * j : i + n * ((j + d + n) % n)];
      return (8 * (at(1) - at(-1)) - at(2) + at(-2)) / (12 * spacing);
    });
  const [px, py] = [0, 1].map((axis) => derivative(heights, axis));
  const [fx, fy] = [0, 1].map((axis) => {
    const at = (site, d) => gamma([px[site] + (1 - axis) * d, py[site] + axis * d, -1]);
    const flux = px.map((_, site) => (at(site, 1e-4) - at(site, -1e-4)) / 2e-4);
    return derivative(flux, axis);
  });
  return px.map((x, site) => ({
    q: Math.hypot(1, x, py[site]),
    gamma: gamma([x, py[site], -1]),
    curvature: fx[site] + fy[site],
  }));
}
