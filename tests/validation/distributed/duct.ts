/** 23 × 21 × 19 sites, which four ranks cut along x and y, through a ball in the middle. */
export const duct = `kind: flow
fluid: { kinematicViscosity: 2e-3 }
domain: { min: [0, 0, 0], max: [2.3, 2.1, 1.9], spacing: 0.1 }
referenceSpeed: 1
boundaries:
  xMin:
    type: inflow
    velocity: ["1 + 0.1 * sin(3 * t + y)", 0, 0]
    turbulence: { kineticEnergy: 0.002, lengthScale: 0.3, modes: 40 }
  xMax: { type: outflow, absorbingLength: 1.4 }
  yMin: { type: slip }
  yMax: { type: wall, velocity: [0.5, 0, 0] }
  zMin: { type: periodic }
  zMax: { type: periodic }
initialVelocity: ["1", "0.1 * sin(4 * x)", 0]
bodies:
  - { name: ball, sphere: { center: [1.12, 1.03, 0.94], radius: 0.37 } }
time: { end: 0.75, step: 0.01, averageFrom: 0 }
probes:
  - { name: cuts, points: [[1.1, 1.0, 1.5], [1.6, 1.02, 0.01], [0.7, 0.3, 0.9]] }
`;
