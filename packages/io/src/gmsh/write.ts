import type { DataArray } from "@tenel/unstructured-mesh";
import type { Fail } from "../bytes/error.ts";
import { List } from "../bytes/numbers.ts";
import type { Elements } from "../elements/elements.ts";
import { mirrorOrders, shape } from "../elements/shapes.ts";
import { type Entity, entitiesOf } from "./entities.ts";
import { Output } from "./output.ts";

/** MSH 4.1. Nodes and elements have their numbers, from 1, as their tags. */
export function writeGmsh(elements: Elements, isAscii: boolean, fail: Fail): Uint8Array {
  const entities = entitiesOf(elements, fail);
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
  const order = new List(Int32Array);
  out.section("Elements", () => writeElements(out, elements, entities, order));
  const pointOrder = new Int32Array(elements.points.length / 3).map((_, point) => point);
  for (const entry of elements.pointData) {
    out.section("NodeData", () => writeData(out, entry, pointOrder));
  }
  for (const entry of elements.cellData) {
    out.section("ElementData", () => writeData(out, entry, order.values));
  }
  return out.bytes();
}

/** The format has no escapes, so a name cannot hold quotes or line ends. */
function quoted(name: string): string {
  return `"${name.replaceAll('"', "'").replace(/\p{Cc}/gu, " ")}"`;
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

/** `order` gets the elements as they come in the file. */
function writeElements(
  out: Output,
  { cellTypes, offsets, connectivity }: Elements,
  entities: readonly Entity[],
  order: List<Int32Array>,
): void {
  const blocks = entities.reduce((sum, entity) => sum + entity.blocks.size, 0);
  out.putAll("UInt64", [blocks, cellTypes.length, 1, cellTypes.length]);
  out.endLine();
  for (const { dim, tag, blocks } of entities) {
    for (const [type, members] of blocks) {
      out.putAll("Int32", [dim, tag, type]);
      out.put("UInt64", members.length);
      out.endLine();
      for (const element of members.values) {
        const mirror = cellTypes[element] === shape.wedge ? mirrorOrders[shape.wedge] : undefined;
        const first = offsets[element];
        order.push(element);
        out.put("UInt64", element + 1);
        for (let k = 0; k < offsets[element + 1] - first; k++) {
          out.put("UInt64", connectivity[first + (mirror?.[k] ?? k)] + 1);
        }
        out.endLine();
      }
    }
  }
}

/** Values follow the order of the file, because meshio takes no notice of their tags. */
function writeData(out: Output, [name, array]: [string, DataArray], order: Int32Array): void {
  const { components, values } = array;
  out.text(`1\n${quoted(name)}\n1\n0\n3\n0\n${components}\n${order.length}\n`);
  for (const i of order) {
    out.put("Int32", i + 1);
    for (let k = 0; k < components; k++) out.put("Float64", values[components * i + k]);
    out.endLine();
  }
}
