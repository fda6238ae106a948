import type { DataArray } from "@tenel/unstructured-mesh";
import type { Elements } from "../elements/elements.ts";
import { GroupSet, groupName } from "../elements/groups.ts";
import { dimensions } from "../elements/shapes.ts";

// VTK has no groups. Each becomes a cell array with its number on its members, and 0 elsewhere.
const prefix = "group:";

/** Where meshio and Gmsh put the physical tag of each cell. */
const tagArrays = ["gmsh:physical", "CellEntityIds"];

/** The cell data, with one more array for each name of a group. */
export function withGroupArrays({ groups, cellData, cellTypes }: Elements): Map<string, DataArray> {
  const arrays = new Map<string, DataArray>();
  const Tags = groups.every(({ tag }) => tag < 256) ? Uint8Array : Int32Array;
  for (const group of groups) {
    const name = prefix + groupName(group);
    const values = arrays.get(name)?.values ?? new Tags(cellTypes.length);
    for (const member of group.members) values[member] = group.tag;
    arrays.set(name, { components: 1, values });
  }
  return new Map([...cellData, ...arrays]);
}

/** Makes groups of the arrays above or, without those, of an array of physical tags. */
export function withGroups(elements: Elements): Elements {
  const { cellTypes } = elements;
  const groups = new GroupSet();
  const cellData = new Map(elements.cellData);
  const collect = ({ values }: DataArray, nameOf: (tag: number) => string): void => {
    for (let i = 0; i < values.length; i++) {
      if (values[i] > 0)
        groups.labelled(dimensions[cellTypes[i]], nameOf(values[i]), values[i]).push(i);
    }
  };
  for (const [name, array] of cellData) {
    if (!name.startsWith(prefix) || name === prefix || array.components !== 1) continue;
    const group = name.slice(prefix.length);
    collect(array, () => group);
    cellData.delete(name);
  }
  if (cellData.size === elements.cellData.size) {
    const tags = tagArrays.map((name) => cellData.get(name)).find((it) => it?.components === 1);
    if (tags) collect(tags, String);
  }
  return { ...elements, cellData, groups: groups.build() };
}
