import { type DeviceArray, type Int, int, type KernelArray } from "@tenel/device";
import type { Mesh } from "@tenel/unstructured-mesh";
import { Ghosts } from "./ghosts.ts";
import type { Memory } from "./memory.ts";

/**
 * A side is a face as one of its cells sees it. Arrays with a value for each side are indexed by
 * `starts[k] + cell` for the k-th side of a cell, so that neighbouring cells vectorise.
 */
export interface SideArrays<A = KernelArray, Index = number> {
  readonly starts: readonly Index[];
  /** Of each cell. */
  readonly volumes: A;
  readonly faces: A;
  /** The measure of the face, negative where its normal points into the cell. */
  readonly areas: A;
  /** The cell beyond; on the boundary, the cell itself. */
  readonly neighbours: A;
  /** The neighbour's side of the same face, or -1 - b for boundary face b. */
  readonly mirrors: A;
  /** The cell and the side of each boundary face. */
  readonly boundaryCells: A;
  readonly boundarySides: A;
}

/**
 * The sides of a mesh whose cells all have one shape, on the host and on the device. A ghost cell
 * has no boundary: where nothing lies beyond its side, that is its own mirror.
 */
export class Sides {
  readonly mesh: Mesh;
  /** If the mesh is one of several pieces. */
  readonly ghosts: Ghosts | undefined;
  readonly perCell: number;
  readonly stride: number;
  /** Of an array with a value for each side. */
  readonly length: number;
  /** Two sides for each face, in the order of its cells. On the boundary the second is -1. */
  readonly ofFaces: Int32Array;
  /** The mesh's number of each boundary face. */
  readonly boundaryFaces: Int32Array;
  readonly arrays: SideArrays<DeviceArray, Int>;
  readonly #mirrors: Int32Array;

  constructor(memory: Memory, mesh: Mesh) {
    const { cellCount, ownedFaceCount } = mesh;
    const { count, cells } = mesh.faces;
    const { measures } = mesh.faceGeometry;
    this.mesh = mesh;
    this.ghosts = Ghosts.of(memory, mesh);
    this.perCell = mesh.faces.ofCells.offsets[1];
    // An odd multiple of 16 keeps the sides aligned, and out of each other's cache sets.
    this.stride = 16 * (Math.ceil(cellCount / 16) | 1);
    this.length = this.perCell * this.stride;
    this.ofFaces = new Int32Array(2 * count).fill(-1);
    const faces = new Int32Array(this.length);
    const areas = new Float64Array(this.length);
    const neighbours = new Int32Array(this.length);
    for (let cell = 0; cell < cellCount; cell++) {
      for (let k = 0; k < this.perCell; k++) {
        const face = this.face(cell, k);
        const side = k * this.stride + cell;
        const isFirst = cells[2 * face] === cell;
        faces[side] = face;
        areas[side] = isFirst ? measures[face] : -measures[face];
        const beyond = cells[isFirst ? 2 * face + 1 : 2 * face];
        neighbours[side] = beyond < 0 ? cell : beyond;
        this.ofFaces[isFirst ? 2 * face : 2 * face + 1] = side;
      }
    }
    const boundary: number[] = [];
    this.#mirrors = new Int32Array(this.length);
    for (let face = 0; face < count; face++) {
      const first = this.ofFaces[2 * face];
      const second = this.ofFaces[2 * face + 1];
      if (second >= 0) [this.#mirrors[first], this.#mirrors[second]] = [second, first];
      else this.#mirrors[first] = face < ownedFaceCount ? -boundary.push(face) : first;
    }
    this.boundaryFaces = Int32Array.from(boundary);
    this.arrays = {
      starts: Array.from({ length: this.perCell }, (_, k) => int(k * this.stride)),
      volumes: memory.reals(mesh.cellGeometry.measures),
      faces: memory.integers(faces),
      areas: memory.reals(areas),
      neighbours: memory.integers(neighbours),
      mirrors: memory.integers(this.#mirrors),
      boundaryCells: memory.integers(boundary.map((face) => cells[2 * face])),
      boundarySides: memory.integers(boundary.map((face) => this.ofFaces[2 * face])),
    };
  }

  /** The mesh's number of the k-th face of a cell. */
  face(cell: number, k: number): number {
    return this.mesh.faces.ofCells.connectivity[this.perCell * cell + k];
  }

  /** A value for each side. */
  map(value: (cell: number, face: number) => number): Float64Array {
    const values = new Float64Array(this.length);
    for (let cell = 0; cell < this.mesh.cellCount; cell++) {
      for (let k = 0; k < this.perCell; k++) {
        values[k * this.stride + cell] = value(cell, this.face(cell, k));
      }
    }
    return values;
  }

  /** With as many coordinates as the mesh has axes. */
  centreOf(cell: number): number[] {
    const { cellGeometry, dimension } = this.mesh;
    return [...cellGeometry.centroids.subarray(3 * cell, 3 * cell + dimension)];
  }

  /** From the centre of a cell to that of a face, along an axis. */
  offset(cell: number, face: number, axis: number): number {
    const { faceGeometry, cellGeometry } = this.mesh;
    return faceGeometry.centroids[3 * face + axis] - cellGeometry.centroids[3 * cell + axis];
  }

  /** Where the faces of a group stand among the boundary faces. Inner faces are left out. */
  boundaryOf(group: Int32Array): Int32Array {
    return group.map((face) => -1 - this.#mirrors[this.ofFaces[2 * face]]).filter((b) => b >= 0);
  }
}
