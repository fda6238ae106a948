import { type DataArray, type Incidence, type Mesh, selectLists } from "@tenel/unstructured-mesh";
import { type Fail, quote } from "../bytes/error.ts";
import { arrayLike, type NumberArray } from "../bytes/numbers.ts";

/** What identifies a group of elements in a file. */
export interface GroupLabel {
  /** The dimension of its elements. */
  readonly dim: number;
  /** Its number; positive, and unique within its dimension. */
  readonly tag: number;
  readonly name: string | null;
}

export interface Group extends GroupLabel {
  /** Element numbers. */
  readonly members: Int32Array;
}

/**
 * What mesh files hold, and so what every reader gives and every writer takes. Unlike the cells
 * of a `Mesh`, elements may differ in dimension.
 */
export interface Elements extends Incidence {
  readonly points: Float64Array;
  /** A `shape` code for each element. */
  readonly cellTypes: Uint8Array;
  /**
   * For each polyhedron its number of faces, then each face's number of points and the points.
   * Other elements have empty lists.
   */
  readonly faceStreams?: Incidence;
  readonly groups: readonly Group[];
  readonly pointData: ReadonlyMap<string, DataArray>;
  readonly cellData: ReadonlyMap<string, DataArray>;
}

/** What a reader learns besides the elements. */
export class Findings {
  /** How many elements of each kind the file has, before any is reduced or split. */
  readonly counts = new Map<string, number>();
  readonly warnings = new Set<string>();

  tally(kind: string, count = 1): void {
    const total = (this.counts.get(kind) ?? 0) + count;
    if (total > 0) this.counts.set(kind, total);
    else this.counts.delete(kind);
  }

  warn(warning: string): void {
    if (this.warnings.size < 100) this.warnings.add(warning);
  }

  /** Adds an array to the data, with a warning if it replaces another. */
  keep(data: Map<string, DataArray>, name: string, array: DataArray): void {
    if (data.has(name)) this.warn(`several arrays are named ${quote(name)}; the last is kept`);
    data.set(name, array);
  }
}

export interface Parsed {
  readonly format: string;
  readonly elements: Elements;
  /** For faults of the elements as a whole. */
  readonly fail: Fail;
  /** Where the file tells more of the mesh than elements hold. */
  readonly mesh?: Mesh;
  readonly digest?: string;
}

function isRun(indices: Int32Array, first: number): boolean {
  for (let i = 0; i < indices.length; i++) if (indices[i] !== first + i) return false;
  return true;
}

/** Some of the lists. A run of them, as the cells of most files are, is not copied. */
export function borrowLists(lists: Incidence, chosen: Int32Array): Incidence {
  const first = chosen[0] ?? 0;
  if (!isRun(chosen, first)) return selectLists(lists, chosen);
  const { offsets, connectivity } = lists;
  const last = first + chosen.length;
  const begin = offsets[first];
  const ends = offsets.slice(first, last + 1);
  for (let i = 0; i < ends.length; i++) ends[i] -= begin;
  return { offsets: ends, connectivity: connectivity.subarray(begin, offsets[last]) };
}

export function selectTuples<T extends NumberArray>(
  values: T,
  width: number,
  chosen: Int32Array,
): T {
  const selected = arrayLike(values, width * chosen.length);
  for (let i = 0; i < chosen.length; i++) {
    for (let k = 0; k < width; k++) selected[width * i + k] = values[width * chosen[i] + k];
  }
  return selected;
}

export function selectData(data: Elements["cellData"], chosen: Int32Array): Map<string, DataArray> {
  return new Map(
    [...data].map(([name, { components, values }]) => [
      name,
      { components, values: selectTuples(values, components, chosen) },
    ]),
  );
}

/** The chosen elements in the given order, with their groups and data. All points stay. */
export function selectElements(elements: Elements, chosen: Int32Array): Elements {
  const { cellTypes, faceStreams } = elements;
  if (chosen.length === cellTypes.length && isRun(chosen, 0)) return elements;
  const renumbered = new Int32Array(cellTypes.length).fill(-1);
  for (let i = 0; i < chosen.length; i++) renumbered[chosen[i]] = i;
  const groups = elements.groups.map((group) => {
    const members = group.members.map((member) => renumbered[member]).sort();
    return { ...group, members: members.subarray(members.lastIndexOf(-1) + 1) };
  });
  return {
    ...elements,
    ...borrowLists(elements, chosen),
    cellTypes: selectTuples(cellTypes, 1, chosen),
    faceStreams: faceStreams && borrowLists(faceStreams, chosen),
    groups: groups.filter((group) => group.members.length > 0),
    cellData: selectData(elements.cellData, chosen),
  };
}

/** The points of each face in a face stream, as views. */
export function* facesOf(stream: Int32Array): Generator<Int32Array> {
  for (let at = 1; at < stream.length; at += stream[at] + 1) {
    yield stream.subarray(at + 1, at + 1 + stream[at]);
  }
}
