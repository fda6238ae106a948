import type { CaseExample } from "@tenel/cases";

export const cavity: CaseExample = {
  name: "cavity",
  description: "A square cavity with a sliding lid, at a Reynolds number of 1000",
  text: `# The lid-driven cavity of Ghia, Ghia and Shin (1982). Units are SI.
kind: flow

fluid: { kinematicViscosity: 1e-3 }   # Re = 1 m/s × 1 m / viscosity

domain: { min: [0, 0], max: [1, 1], spacing: 0.0078125 }   # two coordinates make it 2D

referenceSpeed: 1   # of the lid; it sets the time step

boundaries:   # the other sides are walls at rest
  yMax: { type: wall, velocity: [1, 0] }

time: { end: 60, averageFrom: 55 }

probes:   # their table has -0.383, -0.061 and 0.333 m/s along x at these points
  - { name: centre-line, points: [[0.5, 0.1719], [0.5, 0.5], [0.5, 0.8516]] }
`,
};
