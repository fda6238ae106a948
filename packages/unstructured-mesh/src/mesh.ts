import { type Bounds, boundsOf, CellLocator } from "./cell-locator.ts";
import { type Cells, checkCells, type Incidence } from "./cells.ts";
import { buildFaces, type Faces } from "./faces.ts";
import { type CellGeometry, type FaceGeometry, measureCells, measureFaces } from "./geometry.ts";

/** The arrays of a mesh. The mesh keeps them without copying, so leave them unchanged. */
export interface MeshData extends Cells {
  /** The cell numbers of each named group. */
  readonly cellGroups?: ReadonlyMap<string, Int32Array>;
  /** The faces of each named group, each as the list of its points. */
  readonly faceGroups?: ReadonlyMap<string, Incidence>;
  /** How many of the last cells are copies of another process's. None by default. */
  readonly ghostCellCount?: number;
  /** How many of the last points are copies of another process's. None by default. */
  readonly ghostPointCount?: number;
}

/** A conforming mesh on flat arrays. Faces and geometry are built when first asked for. */
export class Mesh implements Cells {
  /** Of the cells: 1, 2 or 3. */
  readonly dimension: number;
  /** x, y and z of each point, in m; three numbers in 1D and 2D too. */
  readonly points: Float64Array;
  /** A `cellType` code, which is VTK's, for each cell. */
  readonly cellTypes: Uint8Array;
  /** The points of cell `i` are `connectivity[offsets[i] .. offsets[i + 1]]`, in VTK's order. */
  readonly offsets: Int32Array;
  readonly connectivity: Int32Array;
  readonly pointCount: number;
  readonly cellCount: number;
  /** Owned points come first, and ghosts after them. */
  readonly ownedPointCount: number;
  /** Owned cells come first, and ghosts after them. */
  readonly ownedCellCount: number;
  /** The cell numbers of each named group. */
  readonly cellGroups: ReadonlyMap<string, Int32Array>;
  readonly #faceGroupPoints: ReadonlyMap<string, Incidence>;
  #topology: ReturnType<typeof buildFaces> | undefined;
  #cellGeometry: CellGeometry | undefined;
  #faceGeometry: FaceGeometry | undefined;
  #bounds: Bounds | undefined;
  #locator: CellLocator | undefined;

  constructor(data: MeshData) {
    this.dimension = checkCells(data);
    this.points = data.points;
    this.cellTypes = data.cellTypes;
    this.offsets = data.offsets;
    this.connectivity = data.connectivity;
    this.pointCount = data.points.length / 3;
    this.cellCount = data.cellTypes.length;
    this.ownedPointCount = owned("ghostPointCount", this.pointCount, data.ghostPointCount);
    this.ownedCellCount = owned("ghostCellCount", this.cellCount, data.ghostCellCount);
    this.cellGroups = data.cellGroups ?? new Map();
    this.#faceGroupPoints = data.faceGroups ?? new Map();
    for (const [name, cells] of this.cellGroups) {
      const stray = cells.find((cell) => cell < 0 || cell >= this.cellCount);
      if (stray === undefined) continue;
      throw new RangeError(
        `group "${name}" holds cell ${stray}, but cells run from 0 to ${this.cellCount - 1}`,
      );
    }
  }

  /** The faces with their points and cells, and the faces of each cell. */
  get faces(): Faces {
    this.#topology ??= buildFaces(this, this.#faceGroupPoints);
    return this.#topology.faces;
  }

  /** The face numbers of each named group. */
  get faceGroups(): ReadonlyMap<string, Int32Array> {
    this.#topology ??= buildFaces(this, this.#faceGroupPoints);
    return this.#topology.groups;
  }

  get cellGeometry(): CellGeometry {
    this.#cellGeometry ??= measureCells(this);
    return this.#cellGeometry;
  }

  /** A face of a 1D mesh is a point, and measures 1. */
  get faceGeometry(): FaceGeometry {
    this.#faceGeometry ??= measureFaces(this, this.faces);
    return this.#faceGeometry;
  }

  /** The box around the points, with three coordinates. */
  get bounds(): Bounds {
    this.#bounds ??= boundsOf(this.points);
    return this.#bounds;
  }

  /**
   * The lowest-numbered cell that holds the point, faces included, or -1. Cells are taken to be
   * convex, and coordinates beyond the mesh's dimension are ignored.
   */
  locate(point: readonly number[]): number {
    if (point.length < this.dimension) {
      throw new RangeError(`[${point}] has too few coordinates for a ${this.dimension}D mesh`);
    }
    this.#locator ??= new CellLocator(this, this.bounds, this.dimension);
    return this.#locator.locate(point.slice(0, this.dimension));
  }
}

function owned(name: string, count: number, ghosts = 0): number {
  if (Number.isInteger(ghosts) && ghosts >= 0 && ghosts <= count) return count - ghosts;
  throw new RangeError(`${name} must be a whole number from 0 to ${count}, not ${ghosts}`);
}
