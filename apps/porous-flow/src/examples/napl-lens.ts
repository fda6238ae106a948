import type { CaseExample } from "@tenel/cases";

export const naplLens: CaseExample = {
  name: "napl-lens",
  description: "A dense solvent sinks through an aquifer and pools on a lens of fine sand",
  text: `# A dense non-aqueous liquid, such as trichloroethene, leaks into a tank of water-filled sand. It
# sinks until it meets a lens of finer sand, whose entry pressure it cannot reach. So it pools on
# the lens and spills over its ends. All values are in SI units; the tank is taken as 1 m thick.
#
# To let it break into the lens:  --set 'materials[0].brooksCorey.entryPressure=450'
kind: porous
model: two-phase

mesh: { min: [0, 0], max: [0.9, 0.65], cells: [54, 39] }
gravity: [0, -9.81]

fluids:
  wetting: { density: 1000, dynamicViscosity: 1e-3 }
  nonWetting: { density: 1460, dynamicViscosity: 9e-4 }

materials:   # a cell takes the first that matches; on a Gmsh mesh, choose by  group: NAME
  - name: fine sand
    where: "0.3 < x < 0.6 and 0.35 < y < 0.45"
    porosity: 0.39
    permeability: 5.26e-11
    brooksCorey: { entryPressure: 1324, lambda: 2.49 }
    residualWettingSaturation: 0.1
  - name: coarse sand
    porosity: 0.4
    permeability: 5.04e-10
    brooksCorey: { entryPressure: 370, lambda: 3.86 }
    residualWettingSaturation: 0.08

initial: { head: 0.65, wettingSaturation: 1 }   # still water, up to the top of the tank

boundaries:   # the rest are closed
  leak:
    group: yMax
    where: "0.4 < x < 0.5"
    nonWetting: { volumeFlux: -5e-5 }   # outward, so this flows in
  xMin: &open { wetting: { head: 0.65 } }   # water may leave through the sides
  xMax: *open

time:
  end: 2400
  control:
    saturationChange: 0.05   # the most that one step may change a cell
    maxStep: 8               # keep this in proportion to the cells, or the plume ripples

probes:
  - { name: lens, points: [[0.455, 0.455], [0.455, 0.445]] }   # just above it, and just inside

output: { every: 300 }
`,
};
