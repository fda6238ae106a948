import { type KernelArray, portable } from "@tenel/device";

export interface IncidenceArrays<A = KernelArray> {
  readonly offsets: A;
  readonly connectivity: A;
}

/**
 * Views of an array of tuples that start at each component, so that one index reads them all.
 * Integers wrap in kernels, so a compiler cannot fold the sums of `array[index + k]` away.
 */
type Components = readonly KernelArray[];

interface Measuring {
  readonly measures: KernelArray;
  readonly points: Components;
  readonly cells: IncidenceArrays;
  /** The connectivity, where all cells are simplices. */
  readonly corners: Components;
}

interface MeasuringSolids extends Measuring {
  /** Where each cell's faces start in `faces`, which has them anticlockwise from outside. */
  readonly starts: KernelArray;
  readonly faces: IncidenceArrays;
}

const between = (points: Components, from: number, to: number): number[] =>
  points.map((axis) => axis[3 * to] - axis[3 * from]);

const cross = (a: number[], b: number[]): number[] => [
  a[1] * b[2] - a[2] * b[1],
  a[2] * b[0] - a[0] * b[2],
  a[0] * b[1] - a[1] * b[0],
];

const dot = (a: number[], b: number[]): number => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];

/** Twice the vector area of a polygon, and the mean of its points as seen from point `origin`. */
const gaugePolygon = portable({ between, cross }, ({ between, cross }) => {
  return (points: Components, lists: IncidenceArrays, polygon: number, origin: number) => {
    const begin = lists.offsets[polygon];
    const end = lists.offsets[polygon + 1];
    const area = [0, 0, 0];
    const hub = [0, 0, 0];
    let last = between(points, origin, lists.connectivity[end - 1]);
    for (let i = begin; i < end; i++) {
      const next = between(points, origin, lists.connectivity[i]);
      const part = cross(last, next);
      for (let axis = 0; axis < 3; axis++) {
        area[axis] += part[axis];
        hub[axis] += next[axis] / (end - begin);
      }
      last = next;
    }
    return { area, hub };
  };
});

const scope = { between, cross, dot, gaugePolygon };

export const measureLine = portable(scope, ({ between, dot }) => {
  return (cell: number, { measures, points, corners }: Measuring): void => {
    const edge = between(points, corners[0][2 * cell], corners[1][2 * cell]);
    measures[cell] = Math.sqrt(dot(edge, edge));
  };
});

export const measurePolygon = portable(scope, ({ dot, gaugePolygon }) => {
  return (cell: number, { measures, points, cells }: Measuring): void => {
    const { area } = gaugePolygon(points, cells, cell, cells.connectivity[cells.offsets[cell]]);
    measures[cell] = Math.sqrt(dot(area, area)) / 2;
  };
});

/** V = |a · (b × c)| / 6. Streams 16 bytes and one real for each cell, and gathers 12 reals. */
export const measureTetrahedron = portable(scope, ({ between, cross, dot }) => {
  return (cell: number, { measures, points, corners }: Measuring): void => {
    const [a, b, c] = [1, 2, 3].map((corner) =>
      between(points, corners[0][4 * cell], corners[corner][4 * cell]),
    );
    measures[cell] = Math.abs(dot(a, cross(b, c))) * (1 / 6);
  };
});

/** V = |Σ x_f · A_f| / 3, over the faces' vector areas and the means of their points. */
export const measureSolid = portable(scope, ({ dot, gaugePolygon }) => {
  return (cell: number, { measures, points, cells, starts, faces }: MeasuringSolids): void => {
    const origin = cells.connectivity[cells.offsets[cell]];
    let sum = 0;
    for (let face = starts[cell]; face < starts[cell + 1]; face++) {
      const { area, hub } = gaugePolygon(points, faces, face, origin);
      sum += dot(area, hub);
    }
    measures[cell] = Math.abs(sum) / 6;
  };
});
