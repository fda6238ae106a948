import type { Incidence } from "./incidence.ts";
import type { MeshPiece } from "./piece.ts";

/** The faces of the cells whose type is `polyhedron`. */
export interface Polyhedra {
  /** The points of each face, in order around it, either way round. */
  readonly faces: Incidence;
  /** For every cell of the mesh, its numbers in `faces`; an empty list for other cell types. */
  readonly ofCells: Incidence;
}

/** Cells as lists of points. A polyhedron lists each of its points once, in any order. */
export interface Cells extends Incidence {
  /** x, y and z of each point, in m; three numbers in 1D and 2D too. */
  readonly points: Float64Array;
  /** A `cellType` code for each cell. */
  readonly cellTypes: Uint8Array;
  readonly polyhedra?: Polyhedra;
}

/** Values on points or on cells, with the components of each side by side. */
export interface DataArray {
  readonly components: number;
  readonly values:
    | Float64Array
    | Float32Array
    | Int32Array
    | Uint32Array
    | Int16Array
    | Uint16Array
    | Int8Array
    | Uint8Array;
}

/** The numbers by which a file knows groups, such as Gmsh's physical tags, by group name. */
export interface GroupTags {
  readonly cells?: ReadonlyMap<string, number>;
  readonly faces?: ReadonlyMap<string, number>;
  readonly edges?: ReadonlyMap<string, number>;
  readonly points?: ReadonlyMap<string, number>;
}

/** The arrays of a mesh. The mesh keeps them without copying, so leave them unchanged. */
export interface MeshData extends Cells {
  /** The cell numbers of each named group. */
  readonly cellGroups?: ReadonlyMap<string, Int32Array>;
  /** The faces of each named group, each as the list of its points. */
  readonly faceGroups?: ReadonlyMap<string, Incidence>;
  /** In 3D, the edges of each named group, each as the list of its two points. */
  readonly edgeGroups?: ReadonlyMap<string, Incidence>;
  /** The point numbers of each named group. */
  readonly pointGroups?: ReadonlyMap<string, Int32Array>;
  readonly groupTags?: GroupTags;
  readonly pointData?: ReadonlyMap<string, DataArray>;
  readonly cellData?: ReadonlyMap<string, DataArray>;
  /** How many of the last cells are copies of another process's. None by default. */
  readonly ghostCellCount?: number;
  /** How many of the last points are copies of another process's. None by default. */
  readonly ghostPointCount?: number;
  /** From `cutPiece`. It holds as long as the cells and points keep their numbers. */
  readonly piece?: MeshPiece;
}

/** Mesh data with every default filled in. */
export type WholeMeshData = Required<Omit<MeshData, "polyhedra" | "piece">> &
  Cells &
  Pick<MeshData, "piece">;

/** A map with the same names and new values. */
export function mapValues<From, To>(
  map: ReadonlyMap<string, From>,
  change: (value: From, name: string) => To,
): Map<string, To> {
  return new Map([...map].map(([name, value]) => [name, change(value, name)]));
}

/** A zeroed array of the same kind, for `count` points or cells. */
export function blankLike({ components, values }: DataArray, count: number): DataArray["values"] {
  // A Node Buffer is a Uint8Array whose own constructor is deprecated.
  if (values instanceof Uint8Array) return new Uint8Array(components * count);
  return new (values.constructor as new (length: number) => typeof values)(components * count);
}

/** The values of the chosen points or cells. */
export function selectValues(data: DataArray, chosen: Int32Array): DataArray {
  const { components } = data;
  const values = blankLike(data, chosen.length);
  for (let i = 0; i < chosen.length; i++) {
    for (let k = 0; k < components; k++) {
      values[components * i + k] = data.values[components * chosen[i] + k];
    }
  }
  return { components, values };
}
