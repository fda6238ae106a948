import {
  type Incidence,
  indicesWhere,
  listOf,
  Mesh,
  type Polyhedra,
} from "@tenel/unstructured-mesh";
import { ListsBuilder } from "./builder.ts";
import { borrowLists, type Elements, facesOf, type Parsed, selectElements } from "./elements.ts";
import { groupName } from "./groups.ts";
import { dimensions } from "./shapes.ts";

function topDimension({ cellTypes }: Elements): number {
  let top = 0;
  for (let i = 0; i < cellTypes.length; i++) top = Math.max(top, dimensions[cellTypes[i]]);
  return top;
}

/** The elements of the highest dimension become cells. Lower ones live on in their groups. */
export function toMesh({ elements, fail }: Omit<Parsed, "format">): Mesh {
  const top = topDimension(elements);
  if (top === 0) fail("the file has no cells", "give a mesh with lines, polygons or solids");
  const { cellTypes } = elements;
  const chosen = indicesWhere(cellTypes.length, (i) => dimensions[cellTypes[i]] === top);
  const cells = selectElements(elements, chosen);
  const lists = (dim: number): Map<string, Incidence> =>
    membersByName(elements, dim, (members) => borrowLists(elements, members));
  const tags = (dim: number): Map<string, number> =>
    new Map(elements.groups.filter((g) => g.dim === dim).map((g) => [groupName(g), g.tag]));
  const [edges, points] = [top === 3 ? 1 : -1, top > 1 ? 0 : -1];
  try {
    return new Mesh({
      ...cells,
      polyhedra: cells.faceStreams && toPolyhedra(cells.faceStreams),
      cellGroups: membersByName(cells, top, (members) => members),
      faceGroups: lists(top - 1),
      edgeGroups: lists(edges),
      pointGroups: new Map([...lists(points)].map(([name, list]) => [name, list.connectivity])),
      groupTags: {
        cells: tags(top),
        faces: tags(top - 1),
        edges: tags(edges),
        points: tags(points),
      },
    });
  } catch (error) {
    if (error instanceof RangeError) fail(error.message);
    throw error;
  }
}

/** Groups of one dimension that share a name become one. */
function membersByName<T>(
  { groups }: Elements,
  dim: number,
  convert: (members: Int32Array) => T,
): Map<string, T> {
  const parts = new Map<string, Int32Array[]>();
  for (const group of groups.filter((each) => each.dim === dim)) {
    const name = groupName(group);
    if (!parts.has(name)) parts.set(name, []);
    parts.get(name)?.push(group.members);
  }
  const union = (all: Int32Array[]): Int32Array =>
    all.length === 1 ? all[0] : Int32Array.from(new Set(all.flatMap((part) => [...part]))).sort();
  return new Map([...parts].map(([name, all]) => [name, convert(union(all))]));
}

function toPolyhedra(streams: Incidence): Polyhedra {
  const faces = new ListsBuilder();
  const ofCells = new ListsBuilder();
  for (let cell = 0; cell + 1 < streams.offsets.length; cell++) {
    const first = faces.count;
    for (const face of facesOf(listOf(streams, cell))) faces.add(face);
    ofCells.add(Array.from({ length: faces.count - first }, (_, k) => first + k));
  }
  return { faces: faces.lists, ofCells: ofCells.lists };
}
