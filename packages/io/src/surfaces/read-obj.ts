import { parseDecimal } from "../bytes/decimal.ts";
import { type Fail, quote } from "../bytes/error.ts";
import { List } from "../bytes/numbers.ts";
import type { Scanner } from "../bytes/scanner.ts";
import { ElementsBuilder } from "../elements/builder.ts";
import type { Findings, Parsed } from "../elements/elements.ts";
import { dimensions, flatShape, type ShapeName, shape } from "../elements/shapes.ts";

/** Statements that change only how a surface is drawn. */
const appearance = /^(vt|vn|vp|s|mg|usemtl|mtllib|usemap|maplib|bevel|lod|\w+_(interp|obj))$/i;
const [slash, backslash, hash] = [0x2f, 0x5c, 0x23];

/** Reads the polygons, lines and points of a Wavefront OBJ file, with its groups or objects. */
export function readObj(scanner: Scanner, findings: Findings): Parsed {
  const builder = new ElementsBuilder();
  const coordinates = new List(Float64Array);
  let names: string[] = [];
  /** The highest vertex that was used before it was defined. */
  let ahead: { vertex: number; fail: Fail } | undefined;

  const readVertices = (least: number): number[] => {
    const vertices: number[] = [];
    while (hasArgument(scanner)) {
      scanner.token();
      let end = scanner.start;
      while (end < scanner.position && scanner.bytes[end] !== slash) end++;
      const number = parseDecimal(scanner.bytes, scanner.start, end) ?? 0;
      const known = coordinates.length / 3;
      if (!Number.isInteger(number) || number === 0 || number < -known) {
        scanner.unexpected(`a vertex from 1 to ${known}, or from -${known} to -1`);
      }
      if (number > (ahead?.vertex ?? 0) && number > known) {
        ahead = { vertex: number, fail: scanner.here() };
      }
      vertices.push(number < 0 ? known + number : number - 1);
    }
    if (vertices.length < least) scanner.fail(`this element needs ${least} vertices or more`);
    return vertices;
  };
  const add = (name: ShapeName, vertices: number[]): void => {
    for (const group of names)
      builder.groups.members(dimensions[shape[name]], group).push(builder.count);
    findings.tally(name);
    builder.add(shape[name], vertices);
  };

  for (scanner.skipComments("#"); !scanner.atEnd(); scanner.skipComments("#")) {
    if (scanner.accept("v")) {
      for (let axis = 0; axis < 3; axis++) {
        if (!hasArgument(scanner)) scanner.fail("a vertex needs three coordinates");
        coordinates.push(scanner.finite("a coordinate"));
      }
      // One more number is a weight, which only free-form surfaces use.
      let extras = 0;
      for (; hasArgument(scanner); extras++) scanner.real();
      if (extras > 1) findings.warn("the colours of vertices are not read");
    } else if (scanner.accept("f")) {
      const vertices = readVertices(3);
      add(flatShape(vertices.length), vertices);
    } else if (scanner.accept("l")) {
      const vertices = readVertices(2);
      for (let i = 1; i < vertices.length; i++) add("line", vertices.slice(i - 1, i + 1));
    } else if (scanner.accept("p")) {
      for (const vertex of readVertices(1)) add("vertex", [vertex]);
    } else {
      const keyword = scanner.word();
      const words: string[] = [];
      const isName = /^[go]$/i.test(keyword);
      while (hasArgument(scanner)) isName ? words.push(scanner.word()) : scanner.token();
      if (/^o$/i.test(keyword)) names = words.length > 0 ? [words.join(" ")] : [];
      else if (isName) names = [...new Set(words)].filter((word) => word !== "default");
      else if (!appearance.test(keyword))
        findings.warn(`${quote(keyword)} statements are not read`);
      if (names.length > 100) scanner.fail("an element may be in 100 groups at most");
    }
  }
  const count = coordinates.length / 3;
  if (ahead && ahead.vertex > count)
    ahead.fail(`vertex ${ahead.vertex} is used, but there are ${count}`);
  return { format: "OBJ", elements: builder.build(coordinates.values), fail: scanner.here() };
}

/** Whether the statement goes on. A backslash at the end of a line continues it on the next. */
function hasArgument(scanner: Scanner): boolean {
  while (!scanner.atLineEnd()) {
    const { position, bytes } = scanner;
    if (bytes[position] !== backslash) return bytes[position] !== hash;
    scanner.position++;
    if (!scanner.atLineEnd()) {
      scanner.position = position;
      return true;
    }
    scanner.skipLine();
  }
  return false;
}
