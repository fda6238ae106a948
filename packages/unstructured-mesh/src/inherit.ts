import { equalLists, type Incidence, selectLists, transpose } from "./incidence.ts";
import { type MeshData, mapValues, selectValues, type WholeMeshData } from "./mesh-data.ts";

type CellParts = Pick<WholeMeshData, "cellData" | "cellGroups" | "ghostCellCount">;

/** The data and groups of new cells, each of which takes after one cell of a mesh. */
export function inheritFromCells(data: WholeMeshData, parents: Int32Array): CellParts {
  const count = data.cellTypes.length;
  const children = transpose(equalLists(parents, 1), count);
  return {
    cellData: mapValues(data.cellData, (array) => selectValues(array, parents)),
    cellGroups: mapValues(data.cellGroups, (cells) =>
      selectLists(children, cells).connectivity.sort(),
    ),
    ghostCellCount: parents.length - children.offsets[count - data.ghostCellCount],
  };
}

/** The same cells on new points. New point i was `kept[i]`; old point j becomes `numbers[j]`. */
export function renumberPoints(
  data: WholeMeshData,
  kept: Int32Array,
  numbers: Int32Array,
): MeshData {
  const renumber = ({ offsets, connectivity }: Incidence): Incidence => ({
    offsets,
    connectivity: connectivity.map((point) => numbers[point]),
  });
  const { polyhedra } = data;
  const owned = data.points.length / 3 - data.ghostPointCount;
  return {
    ...data,
    ...renumber(data),
    piece: undefined,
    points: selectValues({ components: 3, values: data.points }, kept).values as Float64Array,
    polyhedra: polyhedra && { ...polyhedra, faces: renumber(polyhedra.faces) },
    faceGroups: mapValues(data.faceGroups, renumber),
    edgeGroups: mapValues(data.edgeGroups, renumber),
    pointGroups: mapValues(data.pointGroups, (points) =>
      Int32Array.from(new Set(points.map((point) => numbers[point]))),
    ),
    pointData: mapValues(data.pointData, (array) => selectValues(array, kept)),
    ghostPointCount: kept.reduce((count, point) => count + (point >= owned ? 1 : 0), 0),
  };
}
