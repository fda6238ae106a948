import type { Curve } from "@tenel/cases";
import { contour } from "@tenel/geometry";
import type { Grid } from "@tenel/ndarray";

/** The two ends of a straight piece: x₀, y₀, x₁ and y₁. */
export type Piece = readonly [number, number, number, number];

/** Where a field on a plane grid is zero, in no order. */
export function outlineOf(grid: Grid, values: ArrayLike<number>): Piece[] {
  const lines = contour(grid, values);
  if (!lines) return [];
  const { points, connectivity } = lines;
  return Array.from({ length: lines.cellCount }, (_, line) => {
    const [a, b] = [3 * connectivity[2 * line], 3 * connectivity[2 * line + 1]];
    return [points[a], points[a + 1], points[b], points[b + 1]];
  });
}

/** Pieces that meet are joined, and a gap parts the rest. */
export function traced(label: string, pieces: readonly Piece[]): Curve {
  const unused = new Map(pieces.map((piece) => [`${piece[0]} ${piece[1]}`, piece]));
  const [x, y]: number[][] = [[], []];
  for (const first of unused.values()) {
    x.push(first[0]);
    y.push(first[1]);
    for (
      let piece: Piece | undefined = first;
      piece;
      piece = unused.get(`${piece[2]} ${piece[3]}`)
    ) {
      unused.delete(`${piece[0]} ${piece[1]}`);
      x.push(piece[2]);
      y.push(piece[3]);
    }
    x.push(NaN);
    y.push(NaN);
  }
  return { label, x, y };
}
