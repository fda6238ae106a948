import type { CaseExample } from "@tenel/cases";

export const cylinder: CaseExample = {
  name: "cylinder",
  description: "Vortices shed by a cylinder in a channel, at a Reynolds number of 100",
  text: `# Case 2D-2 of Schäfer and Turek (1996). Units are SI, and forces are per metre of depth.
# The coefficients of drag and lift are 20 times the forces; their peaks should be 3.23 and 1.0.
kind: flow

fluid: { density: 1, kinematicViscosity: 1e-3 }

domain: { min: [0, 0], max: [2.2, 0.41], spacing: 0.005 }   # 20 sites across the cylinder

referenceSpeed: 1.5   # the peak of the inflow; it sets the time step

boundaries:   # the other sides are walls
  # A parabola, which rises smoothly over the first second so that no sound wave starts.
  xMin: { type: inflow, velocity: ["6 * y * (0.41 - y) / 0.41^2 * sin(pi / 2 * min(t, 1))^2", 0] }
  xMax: { type: outflow, absorbingLength: 0.3 }

bodies:
  - { name: cylinder, sphere: { center: [0.2, 0.2], radius: 0.05 } }   # in 2D, a sphere is a disc

time: { end: 10, averageFrom: 7 }

probes:
  - { name: wake, points: [[0.4, 0.2], [0.8, 0.2]] }

output: { every: 2 }   # the time between snapshots for ParaView
`,
};
