import type { CaseExample } from "@tenel/cases";

export const soilAtmosphere: CaseExample = {
  name: "soil-atmosphere",
  description: "Solvent vapour from a buried leak finds its way round clay, and into the wind",
  text: `# Air with solvent vapour leaks from a pipe under gravel. It rises on both sides of a lens of clay,
# breaks through the surface, and is carried off by a breeze. The gases are those of Pártl et al.
# (2019). The case is 2D with y upwards, and values without a unit are in SI units.
kind: soil-atmosphere

mixture:
  gas: { molarMass: 28.96 g/mol, specificHeat: 1005 }      # air
  vapor: { molarMass: 131.39 g/mol, specificHeat: 1300 }   # trichloroethylene
  dynamicViscosity: 1.81e-5
  thermalConductivity: 0.024
  diffusivity: 8.35e-6

gravity: [0, -9.81]

# Every pressure is one at ground level: the weight of the gas above or below is added to it.
air:
  # The air's steps resolve sound, so half the spacing costs eight times as much.
  domain: { min: [0, 0], max: [3, 0.6], spacing: 0.05 }
  initial: { pressure: 1 atm, temperature: 22 °C }
  initialVelocity: &breeze ["0.6 * sqrt(y / 0.6)", 0]
  boundaries:
    xMin: { type: inflow, velocity: *breeze }
    xMax: { type: outflow }
    yMax: { type: slip }

soil:   # leave it out to run the air alone
  mesh: { min: [0, -0.8], max: [3, 0], cells: [60, 16] }   # or a file of Delaunay triangles
  materials:   # the first match wins; density, specificHeat and thermalConductivity are the grains'
    - name: clay
      where: "0.7 < x < 1.4 and -0.45 < y < -0.3"
      porosity: 0.4
      permeability: 1e-13
      density: 1500
      specificHeat: 830
      thermalConductivity: 0.2
    - name: gravel
      porosity: 0.35
      permeability: 2e-9
      density: 1500
      specificHeat: 830
      thermalConductivity: 0.2
      dispersivity: 0.01
  initial: { pressure: 1 atm, temperature: 17 °C }
  boundaries:   # the rest are closed
    yMin:       # the leak opens within two seconds; a massFlux counts outwards
      where: "0.9 < x < 1.1"
      massFlux: "-0.15 * min(1, t / 2)"
      vaporFraction: 0.01

time: { end: 30, step: 0.1 }   # the step is that of the soil; the air takes many in each

probes:
  - { name: soil, points: [[0.5, -0.1], [1.05, -0.1], [1.6, -0.1]] }
  - { name: downwind, points: [[2.5, 0.05], [2.5, 0.15], [2.5, 0.25]] }

output: { every: 3 }
`,
};
