import { cellType } from "./cell-shapes.ts";
import { IncidenceBuilder, listOf } from "./incidence.ts";
import type { Cells, Polyhedra } from "./mesh-data.ts";
import { cross, inner, mean, minus, pointAt, type Vector } from "./vector.ts";

/** Gives each polyhedron its own copy of its faces, turned to run anticlockwise from outside. */
export function orientPolyhedra(cells: Cells): Polyhedra | undefined {
  const { points, cellTypes, polyhedra } = cells;
  if (!polyhedra || !cellTypes.includes(cellType.polyhedron)) return undefined;
  const faces = new IncidenceBuilder();
  const ofCells = new IncidenceBuilder();
  for (let cell = 0; cell < cellTypes.length; cell++) {
    if (cellTypes[cell] === cellType.polyhedron) {
      const loops = [...listOf(polyhedra.ofCells, cell)].map((f) => listOf(polyhedra.faces, f));
      const centre = mean(Array.from(listOf(cells, cell), (point) => pointAt(points, point)));
      const cones = loops.map((loop) =>
        coneVolume(Array.from(loop, (point) => minus(pointAt(points, point), centre))),
      );
      const signs = outwardSigns(loops, cones, points.length / 3);
      for (const [k, loop] of loops.entries()) {
        ofCells.push(faces.add(signs[k] > 0 ? loop : loop.slice().reverse()));
      }
    }
    ofCells.close();
  }
  return { faces: faces.build(), ofCells: ofCells.build() };
}

/**
 * Two faces that agree run along their common edge in opposite directions. Each patch that such
 * edges join is then turned to enclose a positive volume, so a cell need not be convex.
 */
function outwardSigns(loops: Int32Array[], cones: number[], pointCount: number): Int8Array {
  const links = loops.map((): [face: number, sign: number][] => []);
  const open = new Map<number, [face: number, from: number]>();
  for (const [face, loop] of loops.entries()) {
    for (let i = 0; i < loop.length; i++) {
      const from = loop[i];
      const to = loop[(i + 1) % loop.length];
      const edge = Math.min(from, to) * pointCount + Math.max(from, to);
      const other = open.get(edge);
      if (other) {
        const sign = other[1] === from ? -1 : 1;
        links[face].push([other[0], sign]);
        links[other[0]].push([face, sign]);
      } else open.set(edge, [face, from]);
    }
  }
  const signs = new Int8Array(loops.length);
  for (let seed = 0; seed < loops.length; seed++) {
    if (signs[seed] !== 0) continue;
    signs[seed] = 1;
    const patch = [seed];
    let volume = 0;
    for (const face of patch) {
      volume += signs[face] * cones[face];
      for (const [next, sign] of links[face]) {
        if (signs[next] !== 0) continue;
        signs[next] = sign * signs[face];
        patch.push(next);
      }
    }
    if (volume < 0) for (const face of patch) signs[face] *= -1;
  }
  return signs;
}

/** Six times the signed volume between a face and the origin. */
function coneVolume(corners: Vector[]): number {
  const hub = mean(corners);
  return corners.reduce(
    (sum, corner, i) => sum + inner(hub, cross(corner, corners[(i + 1) % corners.length])),
    0,
  );
}
