import type { CaseExample } from "@tenel/cases";

export const vesiclesInShear: CaseExample = {
  name: "vesicles-in-shear",
  description: "Two vesicles between sliding walls lean over, meet and slide past each other",
  text: `# Two vesicles between sliding walls, in a plane.
kind: suspension

fluid: { density: 1000, dynamicViscosity: 1e-3 }     # water, inside the vesicles too
domain: { min: [0, 0], max: [64 µm, 40 µm], spacing: 0.25 µm }
boundaries:
  xMin: { type: periodic }
  xMax: { type: periodic }
  yMin: { velocity: [-100 µm/s, 0] }
  yMax: { velocity: [100 µm/s, 0] }
initialVelocity: ["5 * (y - 20e-6)", 0]              # a shear rate of 5/s

membrane:
  rigidity: 1e-19            # of a lipid bilayer
  areaModulus: 1e-5          # holds the perimeter; a larger one needs shorter steps
  adhesion: 1e-8             # too weak to hold the two together

vesicles:
  - { name: upper, ellipsoid: { center: [18 µm, 23 µm], semiAxes: [8 µm, 4 µm] }, rotate: 90 }
  - { name: lower, ellipsoid: { center: [46 µm, 17 µm], semiAxes: [8 µm, 4 µm] }, rotate: 90 }

time: { end: 2.2 }
probes:
  - { name: middle, points: [[32 µm, 20 µm]] }
output:
  every: 0.2                 # snapshots, for ParaView
`,
};

export const vesicleThroughConstriction: CaseExample = {
  name: "vesicle-through-constriction",
  description: "A vesicle squeezes through a neck that is narrower than itself",
  text: `# A vesicle in a channel with a neck, in a plane.
kind: suspension

fluid: { density: 1000, dynamicViscosity: 1e-3 }     # water, inside the vesicle too
domain: { min: [0, -12 µm], max: [72 µm, 12 µm], spacing: 0.24 µm }
boundaries:
  xMin: { type: inflow, velocity: ["50e-6 * (1 - (y / 12e-6)^2)", 0] }
  xMax: { type: outflow }
bodies:                      # they leave a gap of 8 µm
  - { name: upper, sphere: { center: [32 µm, 14 µm], radius: 10 µm } }
  - { name: lower, sphere: { center: [32 µm, -14 µm], radius: 10 µm } }

membrane:
  rigidity: 1e-19            # of a lipid bilayer
  areaModulus: 4e-5          # holds the perimeter; a larger one needs shorter steps
  interfaceWidth: 0.3 µm     # a thinner one leaks less volume

vesicles:                    # 14 µm across the stream
  - { name: cell, ellipsoid: { center: [10 µm, 0], semiAxes: [3.5 µm, 7 µm] } }

time: { end: 0.77 }
probes:                      # the pressure that it takes to push the vesicle through
  - { name: inlet, points: [[1 µm, 0]] }
output:
  every: 0.07                # snapshots, for ParaView
`,
};
