import { type DataArray, type Incidence, listOf, type Mesh } from "@tenel/unstructured-mesh";
import { arrayLike } from "../bytes/numbers.ts";
import { ElementsBuilder, faceStream, ListsBuilder } from "./builder.ts";
import type { Elements } from "./elements.ts";
import { flatShape, shape } from "./shapes.ts";

/** The face stream of each cell, if any is a polyhedron. */
export function faceStreamsOf({ polyhedra, cellCount }: Mesh): Incidence | undefined {
  if (!polyhedra) return undefined;
  const streams = new ListsBuilder();
  for (let cell = 0; cell < cellCount; cell++) {
    const faces = Array.from(listOf(polyhedra.ofCells, cell), (f) => listOf(polyhedra.faces, f));
    streams.add(faces.length > 0 ? faceStream(faces) : []);
  }
  return streams.lists;
}

/** The cells, and after them one element for each face, edge or point that is in a group. */
export function fromMesh(mesh: Mesh): Elements {
  const { data, dimension, cellCount } = mesh;
  const builder = new ElementsBuilder();
  const streams = faceStreamsOf(mesh);
  for (let cell = 0; cell < cellCount; cell++) {
    const type = mesh.cellTypes[cell];
    if (streams && type === shape.polyhedron) builder.addPolyhedron(listOf(streams, cell));
    else builder.add(type, listOf(mesh, cell));
  }
  for (const [name, cells] of data.cellGroups) {
    const members = builder.groups.labelled(dimension, name, data.groupTags.cells?.get(name));
    for (const cell of cells) members.push(cell);
  }

  const known = new Map<string, number>();
  const addGroup = (dim: number, name: string, tag: number | undefined, lists: Incidence): void => {
    const members = builder.groups.labelled(dim, name, tag);
    for (let i = 0; i + 1 < lists.offsets.length; i++) {
      const corners = listOf(lists, i);
      const key = corners.toSorted().join();
      const element = known.get(key) ?? builder.count;
      const kind = dim === 2 ? flatShape(corners.length) : dim === 1 ? "line" : "vertex";
      if (element === builder.count) builder.add(shape[kind], corners);
      known.set(key, element);
      members.push(element);
    }
  };
  const { faces, edges, points } = data.groupTags;
  for (const [name, lists] of data.faceGroups)
    addGroup(dimension - 1, name, faces?.get(name), lists);
  for (const [name, lists] of data.edgeGroups) addGroup(1, name, edges?.get(name), lists);
  for (const [name, connectivity] of data.pointGroups) {
    const offsets = new Int32Array(connectivity.length + 1).map((_, i) => i);
    addGroup(0, name, points?.get(name), { offsets, connectivity });
  }

  const padded = ({ components, values }: DataArray): DataArray => {
    const all = arrayLike(values, components * builder.count);
    all.set(values);
    return { components, values: all };
  };
  const cellData = new Map([...data.cellData].map(([name, array]) => [name, padded(array)]));
  return { ...builder.build(mesh.points), pointData: data.pointData, cellData };
}
