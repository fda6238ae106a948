import type { Bounds } from "./bounds.ts";

/** What a piece sends to one other rank, and receives from it, to renew its ghosts. */
export interface PieceLink {
  readonly rank: number;
  /** Owned here, in the order of the other rank's `receive`. */
  readonly send: Int32Array;
  readonly receive: Int32Array;
}

/** Where some cells, faces or points of a piece stand in the whole mesh. */
export interface PieceNumbering {
  /** How many the whole mesh has. */
  readonly wholeCount: number;
  /** For each of the piece's, its number in the whole mesh. */
  readonly wholeNumbers: Int32Array;
}

/** What makes a mesh one rank's piece of a larger one. */
export interface MeshPiece {
  readonly rank: number;
  /** The number of pieces. */
  readonly size: number;
  readonly ghostLayers: number;
  /** Of the whole mesh. */
  readonly bounds: Bounds;
  readonly points: PieceNumbering;
  readonly cells: PieceNumbering & { readonly links: readonly PieceLink[] };
  readonly faces: PieceNumbering & { readonly links: readonly PieceLink[] };
  /** The owned faces that have one cell, counted among such faces of the whole mesh. */
  readonly boundary: PieceNumbering;
}
