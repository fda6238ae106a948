/** Fluid at rest that gains 0.1 m/s each second, with nothing to slow it. */
export const freeFall = `kind: flow
fluid: { kinematicViscosity: 1e-2 }
domain: { min: [0, 0, 0], max: [0.4, 0.3, 0.2], spacing: 0.1 }
referenceSpeed: 0.2
boundaries:
  xMin: &around { type: periodic }
  xMax: *around
  yMin: *around
  yMax: *around
  zMin: *around
  zMax: *around
acceleration: [0.1, 0, 0]
time: { end: 1, step: 0.025 }
probes:
  - { name: middle, points: [[0.2, 0.15, 0.1]] }
output: { every: 0.5 }
`;

/** A name that would be markup in HTML, a formula in a spreadsheet and a way out of a folder. */
export const awkwardName = "=../<b>wet</b> & 'block'";

/** A wet block in a duct of 16 × 8 × 8 sites. */
export const wetBlock = `kind: vapor-transport
fluid:
  kinematicViscosity: 1e-3
domain:
  min: [0, 0, 0]
  max: [0.8, 0.4, 0.4]
  spacing: 0.05
referenceSpeed: 0.5
boundaries:
  xMin: { type: inflow, velocity: ["0.5 * min(1, 5 * t)", 0, 0] }
  xMax: { type: outflow }
bodies:
  - name: "${awkwardName}"
    box: { min: [0.2, 0.15, 0], max: [0.3, 0.25, 0.2] }
transport:
  mesh:
    min: [0.1, 0.05, 0]
    max: [0.7, 0.35, 0.3]
    spacing: 0.05
  diffusivity: 1e-3
  initial: 0.25
  boundaries:
    xMin: { humidity: 0.25 }
    "${awkwardName}": { humidity: 1 }
time: { end: 0.5, step: 0.01 }
probes:
  - { name: wake, points: [[0.325, 0.225, 0.125]] }
output: { every: 0.25 }
`;
