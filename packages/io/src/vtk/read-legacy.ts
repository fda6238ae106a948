import type { DataArray } from "@tenel/unstructured-mesh";
import type { Fail } from "../bytes/error.ts";
import type { NumberArray } from "../bytes/numbers.ts";
import type { Scanner } from "../bytes/scanner.ts";
import type { Elements, Findings, Parsed } from "../elements/elements.ts";
import { polyDataTypes, type RawLists, VtkCells } from "./cells.ts";
import { type Lattice, latticeCellCount, latticeElements, latticePointCount } from "./lattice.ts";
import { LegacyArrays } from "./legacy-arrays.ts";

const polyDataLists = new Map([
  ["vertices", polyDataTypes.Verts],
  ["lines", polyDataTypes.Lines],
  ["polygons", polyDataTypes.Polys],
  ["triangle_strips", polyDataTypes.Strips],
]);

/** All before the point and cell data, by keyword. */
interface Geometry {
  readonly arrays: Map<string, { values: NumberArray; fail: Fail }>;
  readonly lists: Map<string, RawLists>;
}

/** A data set whose sizes are known, and whose data is still to come. */
interface DataSet {
  readonly pointCount: number;
  readonly cellCount: number;
  build(pointData: Elements["pointData"], cellData: Elements["cellData"]): Elements;
}

/** Reads legacy VTK files of versions 1.0 to 5.1, with any of their five kinds of data set. */
export function readLegacyVtk(scanner: Scanner, findings: Findings): Parsed {
  scanner.atEnd();
  const version = /^#\s*vtk\s+DataFile\s+Version\s+(\d+(\.\d+)?)/i.exec(scanner.line())?.[1];
  if (!version) scanner.unexpected('"# vtk DataFile Version"');
  const isBinary = readEncoding(scanner);
  const format = `VTK legacy ${version} ${isBinary ? "BINARY" : "ASCII"}`;
  scanner.expect("DATASET");
  const kind = scanner.word().toLowerCase();
  if (!/^((un)?structured_grid|polydata|structured_points|rectilinear_grid)$/.test(kind)) {
    scanner.unexpected("a kind of data set, such as UNSTRUCTURED_GRID");
  }
  const fail = scanner.here();
  scanner.isBinary = isBinary;
  const arrays = new LegacyArrays(scanner, findings);
  const geometry: Geometry = { arrays: new Map(), lists: new Map() };
  let keyword = scanner.word().toLowerCase();
  for (; !/^(point_data|cell_data|)$/.test(keyword); keyword = scanner.word().toLowerCase()) {
    readGeometry(scanner, arrays, keyword, geometry);
  }
  const context = { allowance: scanner.allowance, findings, fail };
  const dataSet = /^(unstructured_grid|polydata)$/.test(kind)
    ? unstructured(kind, geometry, findings, fail)
    : structured(kind, geometry, context);

  const data = { point: new Map<string, DataArray>(), cell: new Map<string, DataArray>() };
  let on: "point" | "cell" = "point";
  let count = 0;
  for (; keyword !== ""; keyword = scanner.word().toLowerCase()) {
    if (keyword === "point_data" || keyword === "cell_data") {
      on = keyword === "point_data" ? "point" : "cell";
      count = scanner.count(`${on}s`);
      const needed = dataSet[`${on}Count`];
      if (count !== needed)
        scanner.fail(`there is data for ${count} ${on}s, but there are ${needed}`);
    } else if (!arrays.attribute(keyword, count, data[on])) {
      scanner.unexpected("a keyword, such as SCALARS");
    }
  }
  return { format, elements: dataSet.build(data.point, data.cell), fail };
}

/** The encoding follows a title, which is one line of any text, and which some leave out. */
function readEncoding(scanner: Scanner): boolean {
  const { position } = scanner;
  for (const titleWords of [0, 1, -1]) {
    scanner.position = position;
    if (titleWords === 1) scanner.atEnd();
    if (titleWords >= 0) scanner.skipLine();
    if (scanner.accept("ASCII")) return false;
    if (scanner.accept("BINARY")) return true;
  }
  scanner.skipLine();
  scanner.token();
  scanner.unexpected("ASCII or BINARY");
}

function readGeometry(
  scanner: Scanner,
  arrays: LegacyArrays,
  keyword: string,
  into: Geometry,
): void {
  const fail = scanner.here();
  const what = keyword.toUpperCase();
  if (into.arrays.has(keyword) || into.lists.has(keyword)) fail(`${what} is given twice`);
  const set = (values: NumberArray): void => void into.arrays.set(keyword, { values, fail });
  if (keyword === "points" || /^[xyz]_coordinates$/.test(keyword)) {
    const count = scanner.count("points");
    set(arrays.values(arrays.type(), count, `${count} points`, keyword === "points" ? 3 : 1));
  } else if (keyword === "cell_types") {
    set(arrays.values("Int32", scanner.count("cells"), what));
  } else if (keyword === "dimensions") {
    set(new Int32Array(3).map(() => scanner.within(1, 2 ** 31 - 1, "a number of points")));
  } else if (/^(origin|spacing|aspect_ratio)$/.test(keyword)) {
    set(new Float64Array(3).map(() => scanner.finite()));
  } else if (keyword === "cells" || polyDataLists.has(keyword)) {
    into.lists.set(keyword, readLists(scanner, arrays, what));
  } else if (keyword === "field") {
    arrays.skipField();
  } else {
    scanner.unexpected("a keyword, such as POINTS or CELLS");
  }
}

/** From version 5, offsets and connectivity; before it, each list after its length. */
function readLists(scanner: Scanner, arrays: LegacyArrays, what: string): RawLists {
  const fail = scanner.here();
  const [count, size] = [scanner.count("cells"), scanner.count("indices")];
  if (scanner.accept("OFFSETS")) {
    const offsets = arrays.values(arrays.type(), count, "OFFSETS");
    scanner.expect("CONNECTIVITY");
    const items = arrays.values(arrays.type(), size, "CONNECTIVITY");
    if (count > 0 && (offsets[0] !== 0 || offsets[count - 1] !== size)) {
      fail(`the offsets of ${what} must run from 0 to ${size}`);
    }
    return { ends: offsets.subarray(1), items, fail };
  }
  const items = arrays.values("Int32", size, what);
  const ends = new Int32Array(Math.min(count, size));
  let [from, to, cell] = [0, 0, 0];
  for (; cell < count && from < size && items[from] >= 0; cell++) {
    const end = from + 1 + items[from];
    for (from++; from < Math.min(end, size); from++) items[to++] = items[from];
    from = end;
    ends[cell] = to;
  }
  if (cell !== count || from !== size)
    fail(`the ${size} numbers of ${what} are not ${count} lists`);
  return { ends, items: items.subarray(0, to), fail };
}

function unstructured(kind: string, geometry: Geometry, findings: Findings, fail: Fail): DataSet {
  const points = geometry.arrays.get("points") ?? fail("the data set has no POINTS");
  const cells = new VtkCells(points.values, findings, points.fail);
  if (kind === "polydata") {
    for (const [keyword, type] of polyDataLists) {
      const lists = geometry.lists.get(keyword);
      if (lists) cells.add(lists, type);
    }
  } else {
    const lists = geometry.lists.get("cells") ?? fail("the data set has no CELLS");
    const types = geometry.arrays.get("cell_types") ?? fail("the data set has no CELL_TYPES");
    const [typeCount, count] = [types.values.length, lists.ends.length];
    if (typeCount !== count) types.fail(`there are ${typeCount} types for ${count} cells`);
    cells.add(lists, types.values);
  }
  const build: DataSet["build"] = (...data) => cells.build(...data);
  return { pointCount: points.values.length / 3, cellCount: cells.count, build };
}

function structured(
  kind: string,
  { arrays }: Geometry,
  context: Parameters<typeof latticeElements>[2],
): DataSet {
  const need = (keyword: string, length: number): NumberArray => {
    const what = keyword.toUpperCase();
    const { values, fail } = arrays.get(keyword) ?? context.fail(`the data set has no ${what}`);
    if (values.length !== length) fail(`${what} has ${values.length} numbers, not ${length}`);
    return values;
  };
  const sizes = [...need("dimensions", 3)];
  const pointCount = latticePointCount(sizes);
  let coordinate: Lattice["coordinate"];
  if (kind === "structured_grid") {
    const points = need("points", 3 * pointCount);
    coordinate = (axis, i, j, k) => points[3 * (i + sizes[0] * (j + sizes[1] * k)) + axis];
  } else if (kind === "rectilinear_grid") {
    const axes = sizes.map((size, axis) => need(`${"xyz"[axis]}_coordinates`, size));
    coordinate = (axis, ...index) => axes[axis][index[axis]];
  } else {
    const origin = arrays.get("origin")?.values ?? [0, 0, 0];
    const spacing = (arrays.get("spacing") ?? arrays.get("aspect_ratio"))?.values ?? [1, 1, 1];
    coordinate = (axis, ...index) => origin[axis] + index[axis] * spacing[axis];
  }
  const build: DataSet["build"] = (pointData, cellData) =>
    latticeElements({ sizes, coordinate }, { pointData, cellData }, context);
  return { pointCount, cellCount: latticeCellCount(sizes), build };
}
