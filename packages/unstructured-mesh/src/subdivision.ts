import { cellType, referenceCell } from "./cell-shapes.ts";

/** A part of a cell. Each of its points is the mean of some of the cell's corners. */
export interface Child {
  readonly type: number;
  readonly points: readonly (readonly number[])[];
}

/** Each point is written as the digits of the corners whose mean it is. */
function child(type: number, digits: string): Child {
  return { type, points: digits.split(" ").map((point) => [...point].map(Number)) };
}

/**
 * A half-size copy of a cell in each of its corners. Point k of the copy at corner c is the middle
 * of the smallest edge, face or cell that holds both c and k.
 */
function cornerChildren(type: number): Child[] {
  const { faces, pointCount } = referenceCell(type);
  const corners = Array.from({ length: pointCount }, (_, corner) => corner);
  const between = (c: number, k: number): number[] => {
    const common = faces.filter((face) => face.includes(c) && face.includes(k));
    return corners.filter((corner) => common.every((face) => face.includes(corner)));
  };
  return corners.map((c) => ({ type, points: corners.map((k) => between(c, k)) }));
}

/** The children of a cell of a fixed shape. They have the orientation of their parent. */
export function childrenOf(type: number): Child[] {
  const { triangle, tetrahedron, wedge, pyramid } = cellType;
  const gaps: Record<number, [type: number, ...children: string[]][]> = {
    [triangle]: [[triangle, "01 12 02"]],
    [tetrahedron]: [[tetrahedron, "01 23 02 03", "01 23 03 13", "01 23 13 12", "01 23 12 02"]],
    [wedge]: [[wedge, "01 12 02 0134 1245 0235", "0134 1245 0235 34 45 35"]],
    [pyramid]: [
      [pyramid, "04 34 24 14 0123"],
      [tetrahedron, "01 0123 04 14", "12 0123 14 24", "23 0123 24 34", "03 0123 34 04"],
    ],
  };
  const fillers = (gaps[type] ?? []).flatMap(([kind, ...all]) =>
    all.map((one) => child(kind, one)),
  );
  return [...cornerChildren(type), ...fillers];
}

/** A quadrangle in each corner of a polygon, up to the mean of all corners. */
export function polygonChildren(size: number): Child[] {
  const corners = Array.from({ length: size }, (_, corner) => corner);
  return corners.map((i) => ({
    type: cellType.quadrangle,
    points: [[i], [i, (i + 1) % size], corners, [(i + size - 1) % size, i]],
  }));
}
