import type { DataArray, Incidence } from "@tenel/unstructured-mesh";
import { quote } from "../bytes/error.ts";
import { concatenate } from "../bytes/numbers.ts";
import type { Elements, Findings } from "./elements.ts";
import { firstEqualPoints } from "./first-equal.ts";
import { mergePoints, renumberPoints } from "./merge-points.ts";

/**
 * One set of elements from pieces without groups. A point that an earlier piece has too is joined
 * to it, so that the mesh hangs together; equal points within a piece stay apart.
 */
export function joinPieces(all: readonly Elements[], findings: Findings): Elements {
  const filled = all.filter((piece) => piece.cellTypes.length > 0);
  if (filled.length <= 1) return filled[0] ?? all[0];
  const starts = [0];
  const pieces = filled.map((piece, i) => {
    starts.push(starts[i] + piece.points.length / 3);
    return renumberPoints(piece, (point) => starts[i] + point);
  });
  const noStreams = ({ offsets }: Elements): Incidence => ({
    offsets: new Int32Array(offsets.length),
    connectivity: new Int32Array(),
  });
  const joined = {
    ...joinLists(pieces),
    points: concatenate(pieces.map((piece) => piece.points)),
    cellTypes: concatenate(pieces.map((piece) => piece.cellTypes)),
    faceStreams: pieces.some((piece) => piece.faceStreams)
      ? joinLists(pieces.map((piece) => piece.faceStreams ?? noStreams(piece)))
      : undefined,
    groups: [],
    pointData: joinData(pieces, "pointData", findings),
    cellData: joinData(pieces, "cellData", findings),
  };
  const first = firstEqualPoints(joined.points);
  for (let point = 0, piece = 0; point < first.length; point++) {
    while (point >= starts[piece + 1]) piece++;
    if (first[point] >= starts[piece]) first[point] = point;
  }
  const merged = mergePoints(joined, first);
  const shared = first.length - merged.points.length / 3;
  if (shared > 0) findings.warn(`${shared} points that pieces share were joined`);
  for (const [name, array] of joined.pointData) {
    if (!differs(array, first)) continue;
    findings.warn(
      `pieces differ in ${quote(name)} at shared points; the first one's value is kept`,
    );
  }
  return merged;
}

/** Whether a point's value is not that of the point that it is joined to, beyond rounding. */
function differs({ components, values }: DataArray, first: Int32Array): boolean {
  let [largest, jump] = [0, 0];
  for (let i = 0; i < values.length; i++) {
    const kept = values[components * first[Math.floor(i / components)] + (i % components)];
    largest = Math.max(largest, Math.abs(values[i]) || 0);
    jump = Math.max(jump, Math.abs(values[i] - kept) || 0);
  }
  return jump > 1e-6 * largest;
}

function joinLists(parts: readonly Incidence[]): Incidence {
  const ends: Int32Array[] = [Int32Array.of(0)];
  let length = 0;
  for (const { offsets, connectivity } of parts) {
    ends.push(offsets.subarray(1).map((offset) => length + offset));
    length += connectivity.length;
  }
  const connectivity = concatenate(parts.map((part) => part.connectivity));
  return { offsets: concatenate(ends), connectivity };
}

function joinData(
  pieces: readonly Elements[],
  key: "pointData" | "cellData",
  findings: Findings,
): Map<string, DataArray> {
  const joined = new Map<string, DataArray>();
  for (const name of new Set(pieces.flatMap((piece) => [...piece[key].keys()]))) {
    const components = pieces[0][key].get(name)?.components;
    if (components && pieces.every((piece) => piece[key].get(name)?.components === components)) {
      const values = concatenate(pieces.flatMap((piece) => piece[key].get(name)?.values ?? []));
      joined.set(name, { components, values });
    } else {
      findings.warn(`${quote(name)} is not in every piece, and is not read`);
    }
  }
  return joined;
}
