import type { CaseExample } from "@tenel/cases";

export const mcWhorterSunada: CaseExample = {
  name: "mcwhorter-sunada",
  description: "A liquid is injected into wet sand from a point; the exact answer is known",
  text: `# The McWhorter-Sunada problem in a plane, with the data of Klinkovský's dissertation (Table 4.1).
# A non-wetting liquid enters at the origin and pushes the water away. By symmetry, one quadrant is
# enough. All values are in SI units; a 2D mesh stands for a slab 1 m thick.
kind: porous
model: two-phase

# 2 x 32 x 32 triangles. For a mesh of your own, write  mesh: { file: my.msh }
mesh: { min: [0, 0], max: [1, 1], cells: [32, 32], simplices: true }

fluids:
  wetting: { density: 1000, dynamicViscosity: 1e-3 }
  nonWetting: { density: 1400, dynamicViscosity: 1e-3 }

materials:
  - name: sand
    porosity: 0.343
    permeability: 5.168e-12
    brooksCorey: { entryPressure: 8027.52, lambda: 5.408 }
    residualWettingSaturation: 0.04

initial: { pressure: 1e5, wettingSaturation: 0.95 }   # the pressure is the water's

sources:   # a quarter of 1e-5 m³/s, at 1400 kg/m³
  - { phase: nonWetting, point: [0, 0], massRate: 3.5e-3 }

boundaries:   # the far sides hold the initial state; the two through the origin are closed
  xMax: &far { wetting: { pressure: 1e5 }, wettingSaturation: 0.95 }
  yMax: *far

time: { end: 2e4 }   # without a step, the run chooses its steps

probes:
  # At r = 0.1, 0.2, ... 0.6 m, the semi-analytical non-wetting saturation at the end is
  # 0.718, 0.653, 0.596, 0.537, 0.465 and 0.344.
  - name: radius
    points: [[0.096, 0.028], [0.192, 0.056], [0.288, 0.084], [0.384, 0.112], [0.48, 0.14], [0.576, 0.168]]

output: { every: 5000 }
`,
};
