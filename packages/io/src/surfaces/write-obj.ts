import { listOf, type Mesh } from "@tenel/unstructured-mesh";
import { quote } from "../bytes/error.ts";
import { joinBytes } from "../bytes/join.ts";

/** The cells of a 2D mesh with their groups. A name is one word, so spaces in it become `_`. */
export function writeObj(surface: Mesh, warn?: (message: string) => void): Uint8Array {
  const { points, cellCount } = surface;
  const groupsOf = new Array<string>(cellCount).fill("");
  for (const [name, cells] of surface.cellGroups) {
    // In OBJ, "default" is the name for no group.
    const word = name.replace(/[\s#\\\p{Cc}]|(?<=^default)$/gu, "_");
    if (word !== name) warn?.(`${quote(name)} is written as ${quote(word)}`);
    for (const cell of cells) groupsOf[cell] += ` ${word}`;
  }
  function* lines(): Generator<string> {
    for (let i = 0; i < points.length; i += 3) yield `v ${points.subarray(i, i + 3).join(" ")}\n`;
    for (let cell = 0; cell < cellCount; cell++) {
      if (groupsOf[cell] !== (groupsOf[cell - 1] ?? "")) yield `g${groupsOf[cell] || " default"}\n`;
      const vertices = listOf(surface, cell).map((point) => point + 1);
      yield `f ${vertices.join(" ")}\n`;
    }
  }
  return joinBytes(lines());
}
