import { type Bounds, boundsOf } from "./bounds.ts";
import { CellLocator } from "./cell-locator.ts";
import { checkData } from "./check-data.ts";
import { wholeGroups } from "./entities.ts";
import { type MeshFaces, pairCells } from "./faces.ts";
import {
  type CellGeometry,
  type FaceGeometry,
  measureCells,
  measureFaces,
  surfaceNormals,
} from "./geometry.ts";
import type { Incidence } from "./incidence.ts";
import type { Cells, DataArray, MeshData, Polyhedra, WholeMeshData } from "./mesh-data.ts";
import type { MeshPiece } from "./piece.ts";
import { orientPolyhedra } from "./polyhedra.ts";
import { Topology } from "./topology.ts";

/** A conforming mesh on flat arrays. Topology and geometry are built when first asked for. */
export class Mesh implements Cells {
  /** All that the mesh was made from, so that `new Mesh({ ...mesh.data, cellData })` varies it. */
  readonly data: WholeMeshData;
  /** Of the cells: 1, 2 or 3. A surface in space has 2. */
  readonly dimension: number;
  /** x, y and z of each point, in m; three numbers in 1D and 2D too. */
  readonly points: Float64Array;
  /** A `cellType` code, which is VTK's, for each cell. */
  readonly cellTypes: Uint8Array;
  /** The points of cell `i` are `connectivity[offsets[i] .. offsets[i + 1]]`, in VTK's order. */
  readonly offsets: Int32Array;
  readonly connectivity: Int32Array;
  /** If there are any: each with its own copy of its faces, anticlockwise from outside. */
  readonly polyhedra: Polyhedra | undefined;
  readonly pointCount: number;
  readonly cellCount: number;
  /** Owned points come first, and ghosts after them. */
  readonly ownedPointCount: number;
  /** Owned cells come first, and ghosts after them. */
  readonly ownedCellCount: number;
  /** If this is one rank's piece of a larger mesh: its place in the whole, and its ghost links. */
  readonly piece: MeshPiece | undefined;
  /** The cell numbers of each named group. */
  readonly cellGroups: ReadonlyMap<string, Int32Array>;
  /** The point numbers of each named group. */
  readonly pointGroups: ReadonlyMap<string, Int32Array>;
  readonly pointData: ReadonlyMap<string, DataArray>;
  readonly cellData: ReadonlyMap<string, DataArray>;
  readonly #topology: Topology;
  #faces: MeshFaces | undefined;
  #faceGroups: ReadonlyMap<string, Int32Array> | undefined;
  #edgeGroups: ReadonlyMap<string, Int32Array> | undefined;
  #cellGeometry: CellGeometry | undefined;
  #faceGeometry: FaceGeometry | undefined;
  #cellNormals: Float64Array | undefined;
  #bounds: Bounds | undefined;
  #locator: CellLocator | undefined;

  constructor(given: MeshData) {
    const data = withDefaults(given);
    this.dimension = checkData(data);
    this.polyhedra = orientPolyhedra(data);
    this.data = { ...data, polyhedra: this.polyhedra };
    this.points = data.points;
    this.cellTypes = data.cellTypes;
    this.offsets = data.offsets;
    this.connectivity = data.connectivity;
    this.pointCount = data.points.length / 3;
    this.cellCount = data.cellTypes.length;
    this.ownedPointCount = this.pointCount - data.ghostPointCount;
    this.ownedCellCount = this.cellCount - data.ghostCellCount;
    this.piece = data.piece;
    this.cellGroups = data.cellGroups;
    this.pointGroups = data.pointGroups;
    this.pointData = data.pointData;
    this.cellData = data.cellData;
    this.#topology = new Topology(this.data, this.dimension);
  }

  /** How many points (0), edges (1), polygons (2) or solids (3) there are. */
  entityCount(dimension: number): number {
    return this.#topology.count(dimension);
  }

  /**
   * For each entity of dimension `from`, the entities of dimension `to` that are part of it, or
   * that it is part of. Any number of cells may meet at a face.
   */
  incidence(from: number, to: number): Incidence {
    return this.#topology.incidence(from, to);
  }

  /** The neighbours of each cell: those that share a face, or at least `commonPoints` points. */
  dualGraph(commonPoints?: number): Incidence {
    return this.#topology.dualGraph(commonPoints);
  }

  /** For each entity of a dimension, 1 if it is, has or lies in a face with only one cell. */
  boundaryTags(dimension: number): Uint8Array {
    return this.#topology.boundary(dimension);
  }

  /** The faces with their points and cells. Throws if more than two cells meet at one. */
  get faces(): MeshFaces {
    this.#faces ??= pairCells(this.#topology.faces);
    return this.#faces;
  }

  /** A face is owned with its first cell. Owned faces come first, and ghosts after them. */
  get ownedFaceCount(): number {
    const { cells } = this.faces;
    let { count } = this.faces;
    while (count > 0 && cells[2 * count - 2] >= this.ownedCellCount) count--;
    return count;
  }

  /** The face numbers of each named group. `data.faceGroups` has their points. */
  get faceGroups(): ReadonlyMap<string, Int32Array> {
    this.#faceGroups ??= wholeGroups(this.#topology.faces, this.data.faceGroups, "face");
    return this.#faceGroups;
  }

  /** The edge numbers of each named group of a 3D mesh. `data.edgeGroups` has their points. */
  get edgeGroups(): ReadonlyMap<string, Int32Array> {
    const given = this.data.edgeGroups;
    this.#edgeGroups ??= given.size ? wholeGroups(this.#topology.edges, given, "edge") : new Map();
    return this.#edgeGroups;
  }

  get cellGeometry(): CellGeometry {
    this.#cellGeometry ??= measureCells(this);
    return this.#cellGeometry;
  }

  /** A face of a 1D mesh is a point, and measures 1. On a surface, normals are tangent to it. */
  get faceGeometry(): FaceGeometry {
    this.#faceGeometry ??= measureFaces(this, this.#topology.faces);
    return this.#faceGeometry;
  }

  /** x, y and z of the unit normal of each cell of a 2D mesh, by the right-hand rule. */
  get cellNormals(): Float64Array {
    this.#cellNormals ??= surfaceNormals(this);
    return this.#cellNormals;
  }

  /** The box around the points, with three coordinates. */
  get bounds(): Bounds {
    this.#bounds ??= boundsOf(this.points);
    return this.#bounds;
  }

  /**
   * The lowest-numbered cell that holds the point, faces included, or -1. A mesh along x, or in a
   * plane of constant z, ignores the other coordinates.
   */
  locate(point: readonly number[]): number {
    this.#locator ??= new CellLocator(this, this.bounds);
    return this.#locator.locate(point);
  }
}

function withDefaults(data: MeshData): WholeMeshData {
  return {
    points: data.points,
    cellTypes: data.cellTypes,
    offsets: data.offsets,
    connectivity: data.connectivity,
    polyhedra: data.polyhedra,
    cellGroups: data.cellGroups ?? new Map(),
    faceGroups: data.faceGroups ?? new Map(),
    edgeGroups: data.edgeGroups ?? new Map(),
    pointGroups: data.pointGroups ?? new Map(),
    groupTags: data.groupTags ?? {},
    pointData: data.pointData ?? new Map(),
    cellData: data.cellData ?? new Map(),
    ghostCellCount: data.ghostCellCount ?? 0,
    ghostPointCount: data.ghostPointCount ?? 0,
    ...(data.piece && { piece: data.piece }),
  };
}
