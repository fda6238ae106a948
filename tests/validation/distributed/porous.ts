import { writeMesh } from "@tenel/io";
import { boxMesh, Mesh } from "@tenel/unstructured-mesh";

/** The bytes of tank.msh: 24 × 16 rectangles, halved into triangles whose inner points are shaken. */
export function tankMesh() {
  const nodes = (cells) => Array.from({ length: cells + 1 }, (_, i) => i / 40);
  const box = boxMesh([nodes(24), nodes(16)], { simplices: true });
  const isOuter = box.boundaryTags(0);
  const points = box.points.map((value, at) =>
    at % 3 === 2 || isOuter[Math.floor(at / 3)] ? value : value + 0.005 * Math.sin(at * at),
  );
  return writeMesh(new Mesh({ ...box.data, points }), "tank.msh");
}

/**
 * A dense liquid leaks into flowing water above a lens, under step control, on `tankMesh()`.
 *
 * On any number of ranks the summary's `steps` and `solver.retries` are those of one process, and
 * `probes`, `boundaryFlow`, `massBalance` and `phases` agree to 1e-8 of their greatest value: a
 * hundred times the tolerance of each solve. Compare each field of the probes on its own, or the
 * pressures hide the saturations. `solver.iterations` differs, and the imbalance is only noise.
 */
export const twoPhase = `kind: porous
model: two-phase
mesh: { file: tank.msh }
gravity: [0, -9.81]
fluids:
  wetting: { density: 1000, dynamicViscosity: 1e-3 }
  nonWetting: { density: 1460, dynamicViscosity: 9e-4 }
materials:
  - where: "0.2 < x < 0.4 and 0.15 < y < 0.25"
    porosity: 0.39
    permeability: 1e-10
    vanGenuchten: { alpha: 8e-4, n: 4 }
  - { porosity: 0.4, permeability: 5e-10, vanGenuchten: { alpha: 1.5e-3, n: 4 } }
initial: { head: 0.4, wettingSaturation: 0.9 }
boundaries:
  leak: { group: yMax, where: "0.2 < x < 0.4", nonWetting: { volumeFlux: -1e-4 } }
  xMin: { wetting: { head: 0.42 }, wettingSaturation: 0.9 }
  xMax: { wetting: { head: 0.4 }, wettingSaturation: 0.9 }
sources:
  - { phase: nonWetting, point: [0.3, 0.2], massRate: 1e-3 }
time: { end: 100, step: 1, control: { saturationChange: 0.05, maxStep: 10 } }
probes:
  - { name: line, points: [[0.3, 0.38], [0.3, 0.3], [0.3, 0.2], [0.15, 0.2], [0.5, 0.05]] }
`;
