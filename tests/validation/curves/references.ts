/** The 2 : 1 ellipse under Willmore flow, from a spectral solution for its tangent angle. */
export const ellipseHistory = [
  { time: 0.1, length: 9.715948, energy: 2.792152, area: 6.607285, axes: [1.91413, 1.039692] },
  { time: 0.5, length: 9.931876, energy: 2.26072, area: 7.494547, axes: [1.828231, 1.279614] },
  { time: 2.56, length: 11.212239, energy: 1.764537, area: 9.996392, axes: [1.824227, 1.743728] },
];
export const ellipseSource = "a spectral solution for the tangent angle";

export const circleRadius = (time: number): number => (1 + 2 * time) ** 0.25;
export const circleSource = "exact: R⁴ = 1 + 2t";
