import type { DataArray } from "@tenel/unstructured-mesh";
import { BinaryCursor } from "../bytes/binary.ts";
import { type Fail, quote } from "../bytes/error.ts";
import { byteSizes, List, type Numbers, type NumberType } from "../bytes/numbers.ts";
import type { Scanner } from "../bytes/scanner.ts";
import { ElementsBuilder } from "../elements/builder.ts";
import type { Findings, Parsed } from "../elements/elements.ts";
import { flatShape, shape } from "../elements/shapes.ts";

/** Each type has a name from C, and one with its size. */
const types = new Map<string, NumberType>([
  ["char", "Int8"],
  ["uchar", "UInt8"],
  ["short", "Int16"],
  ["ushort", "UInt16"],
  ["int", "Int32"],
  ["uint", "UInt32"],
  ["float", "Float32"],
  ["double", "Float64"],
  ...Object.keys(byteSizes).map((type) => [type.toLowerCase(), type as NumberType] as const),
]);

interface Property {
  readonly name: string;
  readonly type: NumberType;
  /** The type of the length, if this is a list. */
  readonly lengthType: NumberType | undefined;
  readonly values: List<Float64Array>;
}

interface Table {
  readonly name: string;
  readonly count: number;
  readonly properties: Property[];
  readonly fail: Fail;
}

/** Reads a Stanford PLY file. Further numbers of vertices and faces become point and cell data. */
export function readPly(scanner: Scanner, findings: Findings): Parsed {
  scanner.expect("ply");
  const { encoding, tables } = readHeader(scanner);
  const named = (name: string): Table =>
    tables.find((table) => table.name === name) ??
    scanner.fail(`the header has no ${name} element`, "give a surface with vertices and faces");
  const has = (name: string): boolean => tables.some((it) => it.name === name && it.count > 0);
  const areStrips = has("tristrips") && !has("face");
  const [vertices, faces] = [named("vertex"), named(areStrips ? "tristrips" : "face")];
  const corners =
    faces.properties.find(
      ({ name, lengthType }) => lengthType && /^vertex_ind(ex|ices)$/.test(name),
    ) ?? faces.fail("faces have no list named vertex_indices");
  const axes = ["x", "y", "z"].map((axis) =>
    vertices.properties.find(({ name, lengthType }) => name === axis && !lengthType),
  );
  if (!axes[0] || !axes[1]) vertices.fail("vertices have no properties x and y");
  for (const table of tables.filter(({ count }) => count > 0)) {
    const unread = table.properties.filter((it) =>
      table === faces && areStrips ? it !== corners : it.lengthType && it !== corners,
    );
    if (table !== vertices && table !== faces) {
      findings.warn(`the element ${quote(table.name)} is not read`);
    } else {
      for (const { name } of unread) findings.warn(`the property ${quote(name)} is not read`);
    }
  }
  scanner.isBinary = encoding !== "ascii";
  const numbers: Numbers = scanner.isBinary
    ? new BinaryCursor(scanner, encoding === "binary_little_endian")
    : scanner;

  const builder = new ElementsBuilder();
  const readList = (property: Property, length: number): void => {
    const items: number[] = [];
    for (let k = 0; k < length; k++) items.push(numbers.next(property.type));
    if (property !== corners) return;
    const least = areStrips ? -1 : 0;
    const stray = items.find(
      (item) => !(Number.isInteger(item) && item >= least && item < vertices.count),
    );
    if (stray !== undefined) {
      scanner.fail(`a face uses vertex ${stray}, but vertices run from 0 to ${vertices.count - 1}`);
    }
    for (const face of areStrips ? stripTriangles(items) : [items]) {
      if (face.length < 3) scanner.fail(`a face needs 3 vertices or more, not ${length}`);
      findings.tally(flatShape(face.length));
      builder.add(shape[flatShape(face.length)], face);
    }
  };
  for (const { name, count, properties } of tables) {
    numbers.need("UInt8", count * properties.length, `${count} of ${quote(name)}`);
    for (let row = 0; row < count && properties.length > 0; row++) {
      for (const property of properties) {
        const value = numbers.next(property.lengthType ?? property.type);
        if (property.lengthType) readList(property, value);
        else property.values.push(value);
        if (Number.isFinite(value) || !axes.includes(property)) continue;
        scanner.fail(`vertex ${row} has the coordinate ${value}`);
      }
      if (scanner.isBinary || scanner.atLineEnd()) continue;
      scanner.fail(`this ${quote(name)} has more numbers than the header lists`);
    }
  }
  scanner.expectEnd("the elements that the header lists");

  const columns = axes.map((axis) => axis?.values.values);
  const points = new Float64Array(3 * vertices.count).map(
    (_, i) => columns[i % 3]?.[Math.floor(i / 3)] ?? 0,
  );
  const dataOf = ({ properties }: Table): Map<string, DataArray> =>
    new Map(
      properties
        .filter((property) => !property.lengthType && !axes.includes(property))
        .map(({ name, values }) => [name, { components: 1, values: values.values }]),
    );
  const elements = {
    ...builder.build(points),
    pointData: dataOf(vertices),
    cellData: areStrips ? new Map() : dataOf(faces),
  };
  return { format: `PLY ${encoding}`, elements, fail: faces.fail };
}

/** -1 ends a strip. A vertex is repeated only to turn a corner, which makes no triangle. */
function* stripTriangles(items: readonly number[]): Generator<number[]> {
  for (let k = 0, start = 0; k < items.length; k++) {
    if (items[k] < 0) start = k + 1;
    if (k < start + 2) continue;
    const triangle = items.slice(k - 2, k + 1);
    if (new Set(triangle).size === 3) yield (k - start) % 2 ? triangle.reverse() : triangle;
  }
}

function readHeader(scanner: Scanner): { encoding: string; tables: Table[] } {
  const readType = (): NumberType =>
    types.get(scanner.word().toLowerCase()) ?? scanner.unexpected("a type, such as float or int");
  const tables: Table[] = [];
  let encoding = "";
  for (; !scanner.accept("end_header"); scanner.skipLine()) {
    const keyword = scanner.word().toLowerCase();
    const table = tables.at(-1);
    if (keyword === "format") {
      encoding = scanner.word().toLowerCase();
      if (/^(ascii|binary_(little|big)_endian)$/.test(encoding)) continue;
      scanner.unexpected("ascii, binary_little_endian or binary_big_endian");
    } else if (keyword === "element") {
      const name = scanner.word().toLowerCase();
      tables.push({ name, count: scanner.count("elements"), properties: [], fail: scanner.here() });
    } else if (keyword === "property" && table) {
      const lengthType = scanner.accept("list") ? readType() : undefined;
      const type = readType();
      table.properties.push({
        type,
        lengthType,
        name: scanner.word(),
        values: new List(Float64Array),
      });
    } else if (keyword !== "comment" && keyword !== "obj_info") {
      scanner.unexpected("format, comment, element, property or end_header");
    }
  }
  if (!encoding) scanner.fail("the header has no format line");
  scanner.skipLine();
  return { encoding, tables };
}
