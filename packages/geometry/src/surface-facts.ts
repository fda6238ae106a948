import { cellShape, type Mesh, mergePoints } from "@tenel/unstructured-mesh";

/** Of a surface whose points with exactly equal coordinates are taken as one. */
export interface SurfaceFacts {
  /** In m², with each polygon as a fan from its first point. */
  readonly area: number;
  /** In m³; positive if the normals point outwards. It means little unless the surface is closed. */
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
  /** The parts that no edge joins. */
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
  const isUsed = new Uint8Array(mesh.pointCount);
  for (const point of mesh.connectivity) isUsed[point] = 1;
  const distinctVertices = isUsed.reduce((count, used) => count + used, 0);
  return {
    ...areaAndVolume(mesh),
    watertight: boundaryEdges + nonManifoldEdges === 0,
    distinctVertices,
    edges,
    boundaryEdges,
    nonManifoldEdges,
    components: countComponents(mesh),
    eulerCharacteristic: distinctVertices - edges + mesh.cellCount,
    consistentlyOriented,
  };
}

function requireSurface({ dimension, cellTypes }: Mesh): void {
  if (dimension === 2) return;
  throw new RangeError(
    `a surface is made of triangles or polygons, but cell 0 is a ${cellShape(cellTypes[0]).name}`,
  );
}

/** For each edge, how many more faces run along it than against it. */
function edgeBalance(mesh: Mesh): Int32Array {
  const { offsets, connectivity } = mesh;
  const ends = mesh.incidence(1, 0).connectivity;
  const edges = mesh.incidence(2, 1).connectivity;
  const balance = new Int32Array(mesh.entityCount(1));
  for (let cell = 0; cell < mesh.cellCount; cell++) {
    const { faces } = cellShape(mesh.cellTypes[cell]);
    const first = offsets[cell];
    for (let k = 0; first + k < offsets[cell + 1]; k++) {
      const edge = edges[first + k];
      balance[edge] += connectivity[first + (faces[k]?.[0] ?? k)] === ends[2 * edge] ? 1 : -1;
    }
  }
  return balance;
}

function countComponents(mesh: Mesh): number {
  const { offsets, connectivity } = mesh.incidence(1, 2);
  const roots = new Int32Array(mesh.cellCount).map((_, cell) => cell);
  const rootOf = (start: number): number => {
    let cell = start;
    while (roots[cell] !== cell) cell = roots[cell] = roots[roots[cell]];
    return cell;
  };
  for (let edge = 0; edge + 1 < offsets.length; edge++) {
    for (let k = offsets[edge] + 1; k < offsets[edge + 1]; k++) {
      roots[rootOf(connectivity[k])] = rootOf(connectivity[k - 1]);
    }
  }
  return roots.reduce((count, root, cell) => count + (root === cell ? 1 : 0), 0);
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
