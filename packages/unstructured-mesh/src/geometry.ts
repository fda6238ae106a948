import { CellGauge } from "./cell-gauge.ts";
import type { Entities } from "./entities.ts";
import { listCount } from "./incidence.ts";
import type { Cells } from "./mesh-data.ts";

export interface CellGeometry {
  /** Lengths, areas or volumes; never negative. */
  readonly measures: Float64Array;
  /** x, y and z of each centre of mass. */
  readonly centroids: Float64Array;
}

export interface FaceGeometry extends CellGeometry {
  /** x, y and z of each unit normal, which points out of the face's first cell. */
  readonly normals: Float64Array;
}

export function measureCells(mesh: Cells): CellGeometry {
  const measures = new Float64Array(mesh.cellTypes.length);
  const centroids = new Float64Array(3 * measures.length);
  const gauge = new CellGauge(mesh);
  for (let cell = 0; cell < measures.length; cell++) {
    gauge.enter(cell);
    measures[cell] = Math.abs(gauge.measure);
    for (let axis = 0; axis < 3; axis++) {
      centroids[3 * cell + axis] = gauge.origin[axis] + gauge.centroid[axis];
    }
  }
  return { measures, centroids };
}

export function measureFaces(mesh: Cells, faces: Entities): FaceGeometry {
  const measures = new Float64Array(listCount(faces.points));
  const centroids = new Float64Array(3 * measures.length);
  const normals = new Float64Array(3 * measures.length);
  const gauge = new CellGauge(mesh);
  for (let cell = 0, slot = 0, face = 0; cell < mesh.cellTypes.length; cell++) {
    gauge.enter(cell);
    for (let k = 0; k < gauge.faces.count; k++) {
      // Faces are numbered as cells meet them, so any other number has been measured.
      if (faces.ofParents.connectivity[slot++] !== face) continue;
      if (faces.firstParents && faces.firstParents[face] !== cell) continue;
      gauge.takeFace(k);
      measures[face] = gauge.faceMeasure;
      for (let axis = 0; axis < 3; axis++) {
        centroids[3 * face + axis] = gauge.origin[axis] + gauge.faceCentroid[axis];
        normals[3 * face + axis] = gauge.faceNormal[axis];
      }
      face++;
    }
  }
  return { measures, centroids, normals };
}

/** The unit normal of each cell of a 2D mesh, by the right-hand rule. */
export function surfaceNormals(mesh: Cells): Float64Array {
  const gauge = new CellGauge(mesh);
  if (gauge.dimension !== 2) {
    throw new RangeError(
      `the cells of a ${gauge.dimension}D mesh have no normals; use faceGeometry.normals`,
    );
  }
  const normals = new Float64Array(3 * mesh.cellTypes.length);
  for (let cell = 0; cell < mesh.cellTypes.length; cell++) {
    gauge.enter(cell);
    normals.set(gauge.direction, 3 * cell);
  }
  return normals;
}
