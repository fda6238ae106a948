import { readCase } from "@tenel/cases";
import { porousKind } from "@tenel/porous-flow";
import { simulate } from "@tenel/time-stepping";
import { boxMesh, cutPiece, Mesh } from "@tenel/unstructured-mesh";

/** A column of two layers, in a file whose groups are named as a user's would be. */
export const layers = `kind: porous
model: darcy
mesh: { file: layers.msh }
fluid: { density: 1000, dynamicViscosity: 1e-3 }
materials:
  - { group: sand, porosity: 0.4, permeability: 4e-12 }
  - { group: 7, porosity: 0.2, permeability: 1e-12 }
boundaries:
  inlet: { pressure: 2e5 }
  outlet: { pressure: 1e5 }
`;

export const column = `kind: porous
model: two-phase
mesh: { min: [0], max: [1], cells: [10] }
fluids:
  wetting: { density: 1000, dynamicViscosity: 1e-3 }
  nonWetting: { density: 1400, dynamicViscosity: 1e-3 }
materials:
  - porosity: 0.4
    permeability: 1e-11
    vanGenuchten: { alpha: 2e-4, n: 6 }
    residualWettingSaturation: 0.1
initial: { pressure: 1e5, wettingSaturation: 0.9 }
boundaries:
  xMin: { nonWetting: { volumeFlux: -1e-5 } }
  xMax: { wetting: { pressure: 1e5 } }
time: { end: 1000 }
`;

function layersMesh() {
  const box = boxMesh(
    [
      [0, 0.2, 0.5, 0.75, 1],
      [0, 1, 2],
    ],
    { simplices: true },
  );
  const { centroids } = box.cellGeometry;
  const cells = Int32Array.from(box.cellTypes.keys());
  const middle = { offsets: Int32Array.of(0, 2), connectivity: Int32Array.of(2, 7) };
  return new Mesh({
    ...box.data,
    cellGroups: new Map([
      ["sand", cells.filter((cell) => centroids[3 * cell] < 0.5)],
      ["7", cells.filter((cell) => centroids[3 * cell] > 0.5)],
    ]),
    faceGroups: new Map([
      ["inlet", box.data.faceGroups.get("xMin")],
      ["outlet", box.data.faceGroups.get("xMax")],
      ["wall", box.data.faceGroups.get("yMin")],
      ["contact", middle],
    ]),
  });
}

const meshOf = (points, cellTypes, offsets, connectivity) =>
  new Mesh({
    points: Float64Array.from(points.flat()),
    cellTypes: Uint8Array.from(cellTypes),
    offsets: Int32Array.from(offsets),
    connectivity: Int32Array.from(connectivity),
  });
const triangle = (x, z) => [
  [x, 0, z],
  [x, 1, z],
  [x + 1, 0, z],
];

const files = {
  "layers.msh": layersMesh,
  "wedge.msh": () =>
    meshOf([...triangle(0, 0), ...triangle(0, 1)], [13], [0, 6], [0, 1, 2, 3, 4, 5]),
  "outline.msh": () => meshOf(triangle(0, 0), [3, 3], [0, 2, 4], [0, 1, 1, 2]),
  "apart.msh": () =>
    meshOf([...triangle(0, 0), ...triangle(2, 0)], [5, 5], [0, 3, 6], [0, 1, 2, 3, 4, 5]),
};

/** Pieces of the layers by columns of cells, of which rank 1's may be from another cut. */
function layersPiece({ rank }, isStale) {
  const mesh = layersMesh();
  const ends = isStale && rank === 1 ? [0.2, 0.75] : [0.2, 0.5];
  const ranks = mesh.cellTypes.map(
    (_, cell) => ends.filter((x) => mesh.cellGeometry.centroids[3 * cell] > x).length,
  );
  return cutPiece(mesh, ranks, rank);
}

export async function plan(device, text, ...overrides) {
  const readMesh = async (path, { piece }) => ({
    mesh: path.endsWith("pvtu") ? layersPiece(piece, path === "stale.pvtu") : files[path](),
    warnings: [],
  });
  const read = readCase(text, { name: "case.yaml", kinds: [porousKind], overrides });
  return read.plan({ device, readMesh });
}

/** Runs a case to its end, and gives its summary and its report. */
export async function solve(device, text, ...overrides) {
  const run = await (await plan(device, text, ...overrides)).start();
  const times = [];
  const callbacks = [{ run: ({ time }) => times.push(time) }];
  await simulate(run.model, { end: run.end, callbacks });
  const results = { ...(await run.summary()), times, warnings: await run.warnings() };
  const items = (await run.report({})).flatMap((section) => section.items);
  run.dispose();
  return { ...results, items };
}
