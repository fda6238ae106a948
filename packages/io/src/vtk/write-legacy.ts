import { listOf } from "@tenel/unstructured-mesh";
import { orderedBytes, textRows } from "../bytes/encode.ts";
import { joinBytes } from "../bytes/join.ts";
import { List, type NumberArray, typeOf } from "../bytes/numbers.ts";
import type { Elements } from "../elements/elements.ts";
import { shape } from "../elements/shapes.ts";
import { withGroupArrays } from "./group-arrays.ts";
import { legacyTypes } from "./legacy-arrays.ts";

/** A legacy unstructured grid of version 4.2, which more programs read than 5.1. */
export function writeLegacyVtk(elements: Elements, isAscii: boolean): Uint8Array {
  const { points, cellTypes, faceStreams } = elements;
  const encode = (values: NumberArray, width: number): (string | Uint8Array)[] =>
    isAscii ? [textRows(values, width)] : [orderedBytes(values, "big"), "\n"];
  const itemsOf = (cell: number): Int32Array =>
    listOf(faceStreams && cellTypes[cell] === shape.polyhedron ? faceStreams : elements, cell);
  const cells = new List(Int32Array);
  for (let cell = 0; cell < cellTypes.length; cell++) {
    const list = itemsOf(cell);
    cells.push(list.length);
    for (const item of list) cells.push(item);
  }

  function* parts(): Generator<string | Uint8Array> {
    yield `# vtk DataFile Version 4.2\nTenel\n${isAscii ? "ASCII" : "BINARY"}\n`;
    yield `DATASET UNSTRUCTURED_GRID\nPOINTS ${points.length / 3} double\n`;
    yield* encode(points, 3);
    yield `CELLS ${cellTypes.length} ${cells.length}\n`;
    if (!isAscii) yield* encode(cells.values, 1);
    for (let cell = 0; isAscii && cell < cellTypes.length; cell++) {
      yield `${itemsOf(cell).length} ${itemsOf(cell).join(" ")}\n`;
    }
    yield `CELL_TYPES ${cellTypes.length}\n`;
    yield* encode(Int32Array.from(cellTypes), 1);
    for (const [keyword, count, data] of [
      ["POINT_DATA", points.length / 3, elements.pointData],
      ["CELL_DATA", cellTypes.length, withGroupArrays(elements)],
    ] as const) {
      if (data.size > 0) yield `${keyword} ${count}\nFIELD FieldData ${data.size}\n`;
      for (const [name, { components, values }] of data) {
        yield `${escapeName(name)} ${components} ${count} ${legacyTypes[typeOf(values)][0]}\n`;
        yield* encode(values, components);
      }
    }
  }
  return joinBytes(parts());
}

/** A name is one word, so spaces and the like are written as `%20`. */
function escapeName(name: string): string {
  const word = (name || "unnamed").replace(/[\s%"\p{Cc}]/gu, encodeURIComponent);
  // These two would be taken for keywords.
  return word.replace(
    /^(?=metadata$|null_array$)./i,
    (first) => `%${first.charCodeAt(0).toString(16)}`,
  );
}
