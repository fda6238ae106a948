import type { CaseExample } from "@tenel/cases";

export const vaporFront: CaseExample = {
  name: "vapor-front",
  description: "A front of heavy vapour is blown along a channel, and slumps; no soil",
  text: `# Air with a heavy vapour enters a channel of clean air, after Pártl et al. (2016), but with fifty
# times as much vapour, so that its weight shows. The case is 2D with y upwards.
kind: soil-atmosphere   # without the key soil, it is the air alone

mixture:
  gas: { molarMass: 28.96 g/mol, specificHeat: 1005 }      # air
  vapor: { molarMass: 131.39 g/mol, specificHeat: 1300 }   # trichloroethylene
  dynamicViscosity: 1.725e-5
  thermalConductivity: 0.02428
  diffusivity: 1.84e-5
  thermalDiffusionFactor: 0.35

gravity: [0, -9.81]

air:
  domain: { min: [0, -0.5], max: [3, 0.5], spacing: 0.05 }
  initial: { pressure: 1 atm, temperature: 22 °C }   # the pressure is that on the floor
  initialVelocity: [1, 0]
  boundaries:
    xMin: { type: inflow, velocity: [1, 0], vaporFraction: 0.05 }
    xMax: { type: outflow }
    yMin: { type: slip }
    yMax: { type: slip }

time: { end: 2 }

probes:
  - { name: middle, points: [[1.5, -0.4], [1.5, 0], [1.5, 0.4]] }

output: { every: 0.25 }
`,
};
