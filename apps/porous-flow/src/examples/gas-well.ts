import type { CaseExample } from "@tenel/cases";

export const gasWell: CaseExample = {
  name: "gas-well",
  description: "Ten years of a well in a closed gas field; the gas cools by 14 K on its way",
  text: `# A well draws natural gas from a closed reservoir, with the data of Vasil'ev and Ammosov (2025).
# Values without a unit are in SI units. In a formula, x is the radius.
kind: gas-well

fluid:
  molarMass: 15.99 g/mol
  specificHeat: 2000
  dynamicViscosity: 2e-5
  # This selects a z for natural gas. For a constant one, write  compressibilityFactor: 0.9
  criticalPoint: { pressure: 4.58 MPa, temperature: 190.5 }

reservoir:
  wellRadius: 0.08
  outerRadius: 4 km
  thickness: 10
  porosity: 0.2
  permeability: 1e-14
  volumetricHeatCapacity: 2.7e6   # of the rock with its gas
  thermalConductivity: 1.163

mesh: { cells: 400 }   # rings, equal in the logarithm of the radius

initial: { pressure: 27 MPa, temperature: 332 }

boundaries:   # the outer one is closed, unless it is given a pressure or a massRate too
  well: { massRate: 4 }   # or a pressure; "4 * (t < 1e8)" would shut the well after 1e8 s

solver: { scheme: conservative }   # the paper's is linearized, and loses too little gas

time:
  end: 10 years
  control: { maxStep: 18 days }   # steps grow from 1 s, and shorten where the pressure jumps

probes:
  - { name: observation, points: [[1], [10], [100], [1000]] }

output: { every: 1 year }
`,
};
