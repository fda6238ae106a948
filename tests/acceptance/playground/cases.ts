/**
 * Poiseuille flow between a slab and a wall, at y = 0 and 1 m: u = 4 y (1 - y) m/s. The slab bears
 * half of the weight that drives it, ρ a L H / 2 = 0.8 N/m.
 */
export const channel = `kind: flow
fluid: { density: 1, kinematicViscosity: 0.1 }
domain: { min: [0, -0.25], max: [2, 1], spacing: 0.0625 }
referenceSpeed: 1
boundaries: { xMin: { type: periodic }, xMax: { type: periodic } }
acceleration: [0.8, 0]
bodies:
  - { name: slab, where: "y < 0" }
time: { end: 7 }
`;

/** Every site starts with a speed of its own. */
export const ramp = `kind: flow
fluid: { kinematicViscosity: 0.1 }
domain: { min: [0, 0, 0], max: [1.2, 0.8, 0.6], spacing: 0.1 }
referenceSpeed: 6
initialVelocity: ["x + 2 * y + 4 * z", 0, 0]
time: { end: 1 }
`;

export const unstable = `kind: flow
fluid: { kinematicViscosity: 1e-6 }
domain: { min: [0, 0], max: [1, 1], spacing: 0.05 }
referenceSpeed: 0.2
collision: bgk
boundaries: { yMax: { type: wall, velocity: [1.8, 0] } }
time: { end: 1000 }
`;

/** Gas between two pressures. At rest, p² is linear in x. */
export const gasColumn = `kind: porous
model: gas
mesh: { min: [0, 0], max: [1, 0.5], cells: [20, 2] }
fluid: { molarMass: 0.02896, temperature: 300, dynamicViscosity: 18.7e-6 }
materials:
  - { porosity: 0.4, permeability: 1e-10 }
initial: { pressure: 1e5 }
boundaries: { xMin: { pressure: 2e5 }, xMax: { pressure: 1e5 } }
time: { end: 20, step: 1 }
`;

/** A quarter of an ellipse, in the lower left corner. */
export const osmosis = `kind: vesicle
start: { outline: "hypot(x / 1.5, y) - 0.15" }
osmosis:
  domain: { min: [0, 0], max: [0.4, 0.3] }
  inside: { initial: 0.1, equilibrium: 0.3, stiffness: 1e5 }
  outside: { initial: 0.8, equilibrium: 0.8, stiffness: 1e5 }
  rigidity: 0.1
  areaPenalty: 1e4
spacing: 0.0125
interfaceWidth: 0.02
time: { end: 2e-5, step: 5e-6 }
`;
