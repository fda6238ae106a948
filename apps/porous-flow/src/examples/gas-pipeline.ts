import type { CaseExample } from "@tenel/cases";

export const gasPipeline: CaseExample = {
  name: "gas-pipeline",
  description: "A 100 km gas main meets a changing demand from the gas that it stores",
  text: `# A compressor holds the pressure at the inlet of a buried main. The demand at its outlet swings
# through the day, and a power station adds to it for four hours of the second one.
# Values without a unit are in SI units.
kind: gas-pipeline

fluid:
  molarMass: 16.8 g/mol
  specificHeat: 2700
  # This selects a z for natural gas. For a constant one, write  compressibilityFactor: 0.9
  criticalPoint: { pressure: 4.58 MPa, temperature: 190.5 }

pipe:
  length: 100 km
  diameter: 1
  frictionFactor: 0.01          # Darcy's
  heatTransferCoefficient: 2    # to the soil, for each m² of the inner wall
  ambientTemperature: 8 °C      # may be a formula in x and t

mesh: { cells: 50 }

initial: steady   # the steady flow of the boundaries at t = 0; or { pressure, temperature }

boundaries:   # each has a pressure or a massRate; one that is left out is closed
  inlet: { pressure: 75 bar, temperature: 40 °C }
  outlet:
    massRate: "280 + 70 * sin(2 * pi * t / 86400) + 80 * (108000 < t < 122400)"

time: { end: 44 h }   # without a step, the flow decides it

probes:
  - { name: stations, points: [[25 km], [50 km], [75 km]] }

output: { every: 6 h }
`,
};
