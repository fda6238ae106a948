import type { Mesh } from "@tenel/unstructured-mesh";
import type { Elements, GroupLabel } from "./elements/elements.ts";

/** A group of elements, as Gmsh's physical groups are. */
export interface PhysicalGroup extends GroupLabel {
  /** How many elements it has. */
  readonly elements: number;
}

/** A mesh, and what else its file tells. */
export interface MeshFile {
  /** Such as "Gmsh 4.1 binary". */
  readonly format: string;
  /** The elements of the highest dimension, with the groups and the data. */
  readonly mesh: Mesh;
  /** How many elements of each kind the file has, in all dimensions: `{ triangle6: 119 }`. */
  readonly elementCounts: Readonly<Record<string, number>>;
  readonly physicalGroups: readonly PhysicalGroup[];
  /** What was changed or left out in reading, for the user to see. */
  readonly warnings: readonly string[];
  /** What `writePvtu` was given as that of the whole mesh. */
  readonly digest?: string;
}

/** All elements of a file that was read, so that writing it again loses none. */
export const elementsOfFiles = new WeakMap<MeshFile, Elements>();

/** The extension in lower case, before a `.gz` if there is one. */
export function extensionOf(name: string): string {
  return /\.([^./\\]*?)(\.gz)?$/i.exec(name)?.[1].toLowerCase() ?? "";
}
