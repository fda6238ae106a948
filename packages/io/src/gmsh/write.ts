import type { DataArray } from "@tenel/unstructured-mesh";
import { type Fail, quote } from "../bytes/error.ts";
import { concatenate } from "../bytes/numbers.ts";
import type { Elements } from "../elements/elements.ts";
import { mirrorOrders, shape } from "../elements/shapes.ts";
import { type Entity, entitiesOf } from "./entities.ts";
import { Output } from "./output.ts";

interface Block {
  readonly entity: Entity;
  readonly type: number;
  readonly members: Int32Array;
}

/**
 * MSH 4.1. The format sorts elements into blocks, but their tags keep their order. Only with cell
 * data do the tags follow the file, because meshio reads no other.
 */
export function writeGmsh(
  elements: Elements,
  isAscii: boolean,
  fail: Fail,
  warn?: (message: string) => void,
): Uint8Array {
  const entities = entitiesOf(elements, fail);
  const blocks = entities
    .flatMap((entity) =>
      [...entity.blocks].map(([type, list]) => ({ entity, type, members: list.values })),
    )
    .sort((a, b) => a.members[0] - b.members[0]);
  const order = concatenate(blocks.map((block) => block.members));
  if (elements.cellData.size > 0 && order.some((element, i) => element !== i)) {
    warn?.("cells were sorted by type and group, as Gmsh's format needs; .vtu keeps their order");
  }
  for (const loss of losses(elements)) warn?.(loss);
  const out = new Output(isAscii);
  out.section("MeshFormat", () => {
    out.text(`4.1 ${isAscii ? 0 : 1} 8\n`);
    if (!isAscii) out.put("Int32", 1);
  });
  const named = elements.groups.filter((group) => group.name !== null);
  if (named.length > 0) {
    out.section("PhysicalNames", () => {
      out.text(`${named.length}\n`);
      for (const { dim, tag, name } of named) out.text(`${dim} ${tag} ${quoted(`${name}`)}\n`);
    });
  }
  out.section("Entities", () => writeEntities(out, entities, elements.groups.length > 0));
  out.section("Nodes", () => writeNodes(out, elements.points, entities[entities.length - 1]));
  out.section("Elements", () => writeElements(out, elements, blocks));
  const pointOrder = new Int32Array(elements.points.length / 3).map((_, point) => point);
  for (const entry of elements.pointData) {
    out.section("NodeData", () => writeData(out, entry, pointOrder));
  }
  for (const entry of elements.cellData) {
    out.section("ElementData", () => writeData(out, entry, order));
  }
  return out.bytes();
}

/** The format has no escapes, so a name cannot hold quotes or line ends. */
function quoted(name: string): string {
  return `"${name.replaceAll('"', "'").replace(/\p{Cc}/gu, " ")}"`;
}

function* losses({ groups, pointData, cellData }: Elements): Generator<string> {
  const arrays = [...pointData, ...cellData];
  for (const name of [...groups.map((it) => it.name ?? ""), ...arrays.map(([name]) => name)]) {
    if (quoted(name) !== `"${name}"`) yield `${quote(name)} is written as ${quoted(name)}`;
  }
  for (const [name, { components }] of arrays) {
    if ([1, 3, 9].includes(components)) continue;
    yield `${quote(name)} has ${components} components, and Gmsh shows only 1, 3 or 9`;
  }
}

function writeEntities(out: Output, entities: readonly Entity[], hasGroups: boolean): void {
  for (const dim of [0, 1, 2, 3]) out.put("UInt64", entities.filter((e) => e.dim === dim).length);
  out.endLine();
  for (const { dim, tag, box, physicals } of entities) {
    // Tag 0 means no group. meshio refuses a file in which only some entities have a tag.
    const tags = hasGroups && physicals.length === 0 ? [0] : physicals;
    out.put("Int32", tag);
    out.putAll("Float64", box.slice(0, dim === 0 ? 3 : 6));
    out.put("UInt64", tags.length);
    out.putAll("Int32", tags);
    if (dim > 0) out.put("UInt64", 0);
    out.endLine();
  }
}

/** All nodes are in one block, so that they keep their order. */
function writeNodes(out: Output, points: Float64Array, { dim, tag }: Entity): void {
  const count = points.length / 3;
  out.putAll("UInt64", [1, count, 1, count]);
  out.endLine();
  out.putAll("Int32", [dim, tag, 0]);
  out.put("UInt64", count);
  out.endLine();
  for (let node = 1; node <= count; node++) {
    out.put("UInt64", node);
    out.endLine();
  }
  for (let i = 0; i < points.length; i++) {
    out.put("Float64", points[i]);
    if (i % 3 === 2) out.endLine();
  }
}

function writeElements(out: Output, elements: Elements, blocks: readonly Block[]): void {
  const { cellTypes, offsets, connectivity, cellData } = elements;
  out.putAll("UInt64", [blocks.length, cellTypes.length, 1, cellTypes.length]);
  out.endLine();
  let written = 0;
  for (const { entity, type, members } of blocks) {
    out.putAll("Int32", [entity.dim, entity.tag, type]);
    out.put("UInt64", members.length);
    out.endLine();
    for (const element of members) {
      const mirror = cellTypes[element] === shape.wedge ? mirrorOrders[shape.wedge] : undefined;
      const first = offsets[element];
      out.put("UInt64", cellData.size > 0 ? ++written : element + 1);
      for (let k = 0; k < offsets[element + 1] - first; k++) {
        out.put("UInt64", connectivity[first + (mirror?.[k] ?? k)] + 1);
      }
      out.endLine();
    }
  }
}

function writeData(out: Output, [name, array]: [string, DataArray], order: Int32Array): void {
  const { components, values } = array;
  out.text(`1\n${quoted(name)}\n1\n0\n3\n0\n${components}\n${order.length}\n`);
  for (let i = 0; i < order.length; i++) {
    out.put("Int32", i + 1);
    for (let k = 0; k < components; k++) out.put("Float64", values[components * order[i] + k]);
    out.endLine();
  }
}
