import { contour } from "@tenel/geometry";
import { writeMatrixMarket, writeMesh } from "@tenel/io";
import { Grid } from "@tenel/ndarray";
import { fromTriplets } from "@tenel/sparse-solvers";
import { boxMesh, gradedAxis, Mesh } from "@tenel/unstructured-mesh";

const axis = (max, spacing) => gradedAxis({ min: 0, max, spacing });

/** The mesh with only these of its face groups, under new names. */
function renamed(mesh, names, cellGroups = new Map()) {
  const groups = Object.entries(names).map(([to, from]) => [to, mesh.data.faceGroups.get(from)]);
  return new Mesh({ ...mesh.data, faceGroups: new Map(groups), cellGroups });
}

function duct() {
  const box = boxMesh([axis(1, 0.25), axis(0.4, 0.2), axis(0.4, 0.2)], { simplices: true });
  return renamed(box, { inlet: "xMin", outlet: "xMax" });
}

function dam() {
  const box = boxMesh([axis(60, 2.5), axis(15, 2.5)], { simplices: true });
  const cells = Int32Array.from({ length: box.cellCount }, (_, cell) => cell);
  const isDeep = (cell) => box.cellGeometry.centroids[3 * cell + 1] < 5;
  const layers = new Map([
    ["gravel", cells.filter(isDeep)],
    ["silty sand", cells.filter((cell) => !isDeep(cell))],
  ]);
  return renamed(box, { reservoir: "xMin", "tail water": "xMax" }, layers);
}

function ellipsoid(center, semiAxes) {
  const corner = (side) => center.map((x, k) => x + 1.25 * side * semiAxes[k]);
  const grid = new Grid({ min: corner(-1), max: corner(1), spacing: semiAxes[0] / 8 });
  const level = (site) =>
    Math.hypot(...center.map((x, k) => (grid.position(site)[k] - x) / semiAxes[k])) - 1;
  return contour(
    grid,
    Float64Array.from({ length: grid.size }, (_, site) => level(site)),
  );
}

/** The files that the manual's blocks take for the reader's own, by name. */
export function inputFiles() {
  const meshes = {
    "channel.msh": duct(),
    "pipe.msh": duct(),
    "part.msh": duct(),
    "dam.msh": dam(),
    "wing.stl": ellipsoid([0.4, 0.2, 0.2], [0.1, 0.1, 0.05]),
    "cell.stl": ellipsoid([0, 0, 0], [1, 1, 1.4]),
  };
  const triplets = { rows: 2, rowIndices: [0, 0, 1], columnIndices: [0, 1, 1], values: [2, 1, 4] };
  const matrix = writeMatrixMarket(fromTriplets(triplets));
  return {
    ...Object.fromEntries(Object.entries(meshes).map(([name, it]) => [name, writeMesh(it, name)])),
    "A.mtx": matrix,
    "matrix.mtx": matrix,
    "b.mtx": writeMatrixMarket([4, 8]),
    "case.yaml": `kind: flow
fluid: { kinematicViscosity: 0.01 }
domain: { min: [0, 0], max: [1, 1], spacing: 0.0625 }
referenceSpeed: 1
boundaries: { yMax: { type: wall, velocity: [1, 0] } }
time: { end: 0.2 }
`,
  };
}
