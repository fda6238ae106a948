import type { Grid } from "@tenel/ndarray";
import { boxMesh, cellType, type Incidence, type Mesh } from "@tenel/unstructured-mesh";
import { ContourBuilder } from "./contour-builder.ts";

/**
 * Where a field equals `level`, as lines in 2D and triangles in 3D; nothing if it never does. The
 * values are those of a grid's sites or of a mesh's points. Lower values lie left of each line and
 * behind each triangle. The contour stops short of values that are not finite.
 */
export function contour(
  domain: Grid | Mesh,
  values: ArrayLike<number>,
  level = 0,
): Mesh | undefined {
  if (domain.dimension < 2) throw new RangeError("a contour needs a 2D or 3D grid or mesh");
  if (!Number.isFinite(level)) throw new RangeError(`a contour's level cannot be ${level}`);
  const isGrid = "shape" in domain;
  const [count, places] = isGrid ? [domain.size, "sites"] : [domain.pointCount, "points"];
  if (values.length !== count) {
    throw new RangeError(
      `a contour needs one value for each of the ${count} ${places}, not ${values.length} values`,
    );
  }
  return isGrid ? contourGrid(domain, values, level) : contourMesh(domain, values, level);
}

/** Cuts the box between neighbouring sites into simplices, which leaves no ambiguous case. */
function contourGrid(grid: Grid, values: ArrayLike<number>, level: number): Mesh | undefined {
  const nodes = {
    value: (site: number) => values[site],
    position: (site: number) => grid.position(site),
  };
  const builder = new ContourBuilder(nodes, level);
  const [nx, ny, nz = 2] = grid.shape;
  const unit = boxMesh(
    grid.shape.map(() => [0, 1]),
    { simplices: true },
  );
  const steps = [0, 1, nx, nx + 1];
  const corners = [...steps, ...steps.map((step) => step + nx * ny)].slice(0, unit.pointCount);
  const simplices = Array.from(unit.cellTypes, (_, cell) => listOf(unit, cell));
  for (let k = 0; k + 1 < nz; k++) {
    for (let j = 0; j + 1 < ny; j++) {
      for (let i = 0, site = nx * (j + ny * k); i + 1 < nx; i++, site++) {
        let below = 0;
        for (let c = 0; c < corners.length; c++) if (values[site + corners[c]] < level) below++;
        if (below === 0 || below === corners.length) continue;
        for (const simplex of simplices) builder.add(simplex.map((c) => site + corners[c]));
      }
    }
  }
  return builder.build();
}

/** Cuts other cells than simplices about the means of their own and their faces' points. */
function contourMesh(mesh: Mesh, values: ArrayLike<number>, level: number): Mesh | undefined {
  const { pointCount, cellCount, points } = mesh;
  // The nodes are the points, then the middles of the cells, then those of the faces.
  const meanAt = (node: number, at: (point: number) => number): number => {
    if (node < pointCount) return at(node);
    const cell = node - pointCount;
    const around = cell < cellCount ? listOf(mesh, cell) : listOf(mesh.faces, cell - cellCount);
    return around.reduce((sum, point) => sum + at(point), 0) / around.length;
  };
  const builder = new ContourBuilder(
    {
      value: (node) => meanAt(node, (point) => values[point]),
      position: (node) =>
        [0, 1, 2].map((axis) => meanAt(node, (point) => points[3 * point + axis])),
    },
    level,
  );
  for (let cell = 0; cell < cellCount; cell++) {
    let below = 0;
    for (let i = mesh.offsets[cell]; i < mesh.offsets[cell + 1]; i++) {
      if (values[mesh.connectivity[i]] < level) below++;
    }
    if (below === 0 || below === mesh.offsets[cell + 1] - mesh.offsets[cell]) continue;
    for (const simplex of simplicesOf(mesh, cell)) builder.add(simplex);
  }
  return builder.build();
}

function simplicesOf(mesh: Mesh, cell: number): number[][] {
  const middle = mesh.pointCount + cell;
  if (mesh.dimension === 2) return fan(listOf(mesh, cell), middle);
  if (mesh.cellTypes[cell] === cellType.tetrahedron) return [listOf(mesh, cell)];
  const { ofCells, orientations } = mesh.faces;
  return listOf(ofCells, cell).flatMap((face, k) => {
    const loop = listOf(mesh.faces, face);
    if (orientations[ofCells.offsets[cell] + k] < 0) loop.reverse();
    return fan(loop, mesh.pointCount + mesh.cellCount + face).map((base) => [middle, ...base]);
  });
}

function fan(loop: number[], hub: number): number[][] {
  if (loop.length === 3) return [loop];
  return loop.map((point, i) => [hub, point, loop[(i + 1) % loop.length]]);
}

function listOf({ offsets, connectivity }: Incidence, i: number): number[] {
  return [...connectivity.subarray(offsets[i], offsets[i + 1])];
}
