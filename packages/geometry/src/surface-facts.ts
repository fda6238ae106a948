import { type Mesh, mergePoints, referenceCell } from "@tenel/unstructured-mesh";

/** Of a surface whose points with exactly equal coordinates are taken as one. */
export interface SurfaceFacts {
  /** In m², with each polygon as a fan from its first point. */
  readonly area: number;
  /** In m³; positive if the normals point outwards. It needs a closed surface. */
  readonly signedVolume: number;
  /** Whether every edge has exactly two faces. */
  readonly watertight: boolean;
  /** Of those that the faces use. */
  readonly distinctVertices: number;
  readonly edges: number;
  /** With one face. */
  readonly boundaryEdges: number;
  /** With more than two faces. */
  readonly nonManifoldEdges: number;
  /** The parts that share no point. */
  readonly components: number;
  /** Vertices - edges + faces. */
  readonly eulerCharacteristic: number;
  /** Whether the two faces of each edge run along it in opposite directions. */
  readonly consistentlyOriented: boolean;
}

export function surfaceFacts(surface: Mesh): SurfaceFacts {
  requireSurface(surface);
  const mesh = mergePoints(surface);
  const { offsets } = mesh.incidence(1, 2);
  const ends = mesh.incidence(1, 0).connectivity;
  const balance = edgeBalance(mesh);
  let edges = 0;
  let boundaryEdges = 0;
  let nonManifoldEdges = 0;
  let consistentlyOriented = true;
  for (let edge = 0; edge < balance.length; edge++) {
    if (ends[2 * edge] === ends[2 * edge + 1]) continue;
    const faces = offsets[edge + 1] - offsets[edge];
    edges++;
    if (faces === 1) boundaryEdges++;
    if (faces > 2) nonManifoldEdges++;
    if (faces === 2 && balance[edge] !== 0) consistentlyOriented = false;
  }
  const { distinctVertices, components } = countVertices(mesh);
  return {
    ...areaAndVolume(mesh),
    watertight: boundaryEdges + nonManifoldEdges === 0,
    distinctVertices,
    edges,
    boundaryEdges,
    nonManifoldEdges,
    components,
    eulerCharacteristic: distinctVertices - edges + mesh.cellCount,
    consistentlyOriented,
  };
}

function requireSurface({ dimension, cellTypes }: Mesh): void {
  if (dimension === 2) return;
  throw new RangeError(
    `a surface is made of triangles or polygons, but cell 0 is a ${referenceCell(cellTypes[0]).name}`,
  );
}

/** For each edge, how many more faces run along it than against it. */
function edgeBalance(mesh: Mesh): Int32Array {
  const { offsets, connectivity } = mesh;
  const ends = mesh.incidence(1, 0).connectivity;
  const edges = mesh.incidence(2, 1).connectivity;
  const balance = new Int32Array(mesh.entityCount(1));
  for (let cell = 0; cell < mesh.cellCount; cell++) {
    const { faces } = referenceCell(mesh.cellTypes[cell]);
    const first = offsets[cell];
    for (let k = 0; first + k < offsets[cell + 1]; k++) {
      const edge = edges[first + k];
      balance[edge] += connectivity[first + (faces[k]?.[0] ?? k)] === ends[2 * edge] ? 1 : -1;
    }
  }
  return balance;
}

/** Of the points that faces use: how many there are, and into how many parts they fall. */
function countVertices(mesh: Mesh): { distinctVertices: number; components: number } {
  const ends = mesh.incidence(1, 0).connectivity;
  const roots = new Int32Array(mesh.pointCount).fill(-1);
  for (const point of ends) roots[point] = point;
  const rootOf = (start: number): number => {
    let point = start;
    while (roots[point] !== point) {
      roots[point] = roots[roots[point]];
      point = roots[point];
    }
    return point;
  };
  for (let i = 0; i < ends.length; i += 2) roots[rootOf(ends[i + 1])] = rootOf(ends[i]);
  return {
    distinctVertices: roots.reduce((count, root) => count + (root >= 0 ? 1 : 0), 0),
    components: roots.reduce((count, root, point) => count + (root === point ? 1 : 0), 0),
  };
}

function areaAndVolume(mesh: Mesh): { area: number; signedVolume: number } {
  const { points, offsets, connectivity } = mesh;
  const { min, max } = mesh.bounds;
  // Cones from the middle lose no digits when the surface is far from the origin.
  const [x, y, z] = min.map((low, axis) => (low + max[axis]) / 2);
  let area = 0;
  let volume = 0;
  for (let cell = 0; cell < mesh.cellCount; cell++) {
    const a = 3 * connectivity[offsets[cell]];
    const from = (i: number, axis: number): number =>
      points[3 * connectivity[i] + axis] - points[a + axis];
    for (let i = offsets[cell] + 2; i < offsets[cell + 1]; i++) {
      const nx = from(i - 1, 1) * from(i, 2) - from(i - 1, 2) * from(i, 1);
      const ny = from(i - 1, 2) * from(i, 0) - from(i - 1, 0) * from(i, 2);
      const nz = from(i - 1, 0) * from(i, 1) - from(i - 1, 1) * from(i, 0);
      area += Math.sqrt(nx * nx + ny * ny + nz * nz);
      volume += nx * (points[a] - x) + ny * (points[a + 1] - y) + nz * (points[a + 2] - z);
    }
  }
  return { area: area / 2, signedVolume: volume / 6 };
}
