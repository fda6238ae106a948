import type { CaseExample } from "@tenel/cases";

export const redBloodCell: CaseExample = {
  name: "red-blood-cell",
  description: "A flat ellipsoid relaxes to the biconcave disc of a red blood cell",
  text: `# A red blood cell: a flat ellipsoid relaxes to a biconcave disc, by bending alone.
kind: vesicle

# The membrane keeps the area and the volume of its start. These semi-axes, in micrometres, give
# those of a human red cell: about 135 square and 94 cubic micrometres. Any unit will do: results
# are given at area 4 pi, and "radius" in the summary scales them back.
start:
  ellipsoid: { semiAxes: [4.29, 4.29, 1.22] }
  # or  torus: { majorRadius: 2, minorRadius: 1 }
  # or  file: cell.stl       # a closed STL, OBJ or PLY surface, for level-set and phase-field

method: spline               # or level-set, phase-field

# These are at area 4 pi.
spontaneousCurvature: 0      # the preferred sum of the principal curvatures
# spacing: 0.05              # of the elements or the grid; each method has its own default

time:
  end: 5                     # at the latest; the run stops when the energy has settled
output:
  every: 0.1                 # snapshots of the surface, for ParaView
`,
};
