import type { CaseExample } from "@tenel/cases";

export const risingBubble: CaseExample = {
  name: "rising-bubble",
  description: "A light bubble rises and flattens: the first benchmark of Hysing et al. (2009)",
  text: `# A bubble rises through a heavier liquid, in a plane: case 1 of Hysing et al. (2009).
# They find a least circularity of 0.901, a top speed of 0.242 m/s and a final height of 1.081 m.
kind: drop

inside: { density: 100, dynamicViscosity: 1 }
outside: { density: 1000, dynamicViscosity: 10 }
interface: { surfaceTension: 24.5 }
drops:
  - sphere: { center: [0.5, 0.5], radius: 0.25 }     # or an ellipsoid, or level: "formula"

domain: { min: [0, 0], max: [1, 2], spacing: 0.01 }
boundaries:                  # the floor and the lid are walls
  xMin: { type: slip }
  xMax: { type: slip }
acceleration: [0, -0.98]

time: { end: 3 }             # the step is chosen for you
probes:
  - { name: path, points: [[0.5, 1]] }
output:
  every: 0.25                # snapshots, for ParaView
`,
};

export const vesicleInFluid: CaseExample = {
  name: "vesicle-in-fluid",
  description: "A long vesicle in water bends into two lobes, at a fixed perimeter and area",
  text: `# A vesicle relaxes in still water, in a plane.
kind: drop

inside: { density: 1000, dynamicViscosity: 1e-3 }
outside: { density: 1000, dynamicViscosity: 1e-3 }
interface:
  rigidity: 1e-19            # of a lipid bilayer
  fixedArea: true            # without it, the vesicle becomes a circle
drops:
  - ellipsoid: { center: [0, 0], semiAxes: [9 µm, 3 µm] }

domain: { min: [-13.5 µm, -7.5 µm], max: [13.5 µm, 7.5 µm], spacing: 0.25 µm }

time: { end: 1.1 }           # bending allows steps of about 4 μ spacing³ / rigidity
probes:
  - { name: middle, points: [[0, 0]] }
output:
  every: 0.1                 # snapshots, for ParaView
`,
};
