import { listOf } from "@tenel/unstructured-mesh";
import { quote } from "./bytes/error.ts";
import type { Scanner } from "./bytes/scanner.ts";
import { ElementsBuilder, faceStream, ListsBuilder } from "./elements/builder.ts";
import type { Findings, Parsed } from "./elements/elements.ts";
import { flatShape, shape } from "./elements/shapes.ts";

const selectionTypes = { points: 1, cells: 2, faces: 3 };

/**
 * Reads AVL FIRE's polyhedral text format: points, faces as lists of points, cells as lists of
 * faces, and named selections, each list after its count. Numbers start at 0.
 */
export function readFpma(scanner: Scanner, findings: Findings): Parsed {
  const count = (what: string, numbersEach: number): number => {
    scanner.skipComments("#");
    const value = scanner.count(what);
    scanner.need("Int32", value * numbersEach, `${value} ${what}`);
    scanner.skipComments("#");
    return value;
  };
  const indices = (what: string, least: number, limit: number): number[] => {
    const length = count(`${what}s`, 1);
    if (length < least) scanner.fail(`this list needs ${least} ${what}s or more, not ${length}`);
    return Array.from({ length }, () => scanner.within(0, limit - 1, `a ${what}`));
  };

  const points = new Float64Array(3 * count("points", 3)).map(() => scanner.finite("a coordinate"));
  const faceLists = new ListsBuilder();
  for (let left = count("faces", 4); left > 0; left--) {
    faceLists.add(indices("point", 3, points.length / 3));
  }
  const faces = faceLists.lists;
  const pointsOf = (face: number): Int32Array => {
    const corners = listOf(faces, face);
    scanner.allowance.spend(8 * corners.length, "the faces of cells", scanner.here());
    return corners;
  };
  const builder = new ElementsBuilder();
  const cellCount = count("cells", 5);
  const fail = scanner.here();
  for (let cell = 0; cell < cellCount; cell++) {
    builder.addPolyhedron(faceStream(indices("face", 4, faceLists.count).map(pointsOf)));
  }
  findings.tally("polyhedron", cellCount);

  scanner.skipComments("#");
  const elementOf = { face: new Map<number, number>(), point: new Map<number, number>() };
  for (let left = scanner.atEnd() ? 0 : count("selections", 3); left > 0; left--) {
    scanner.skipComments("#");
    const name = scanner.line();
    scanner.skipComments("#");
    const type = scanner.integer("the type of a selection");
    if (type === selectionTypes.cells) {
      const members = builder.groups.members(3, name);
      for (const cell of new Set(indices("cell", 0, cellCount))) members.push(cell);
    } else if (type === selectionTypes.faces || type === selectionTypes.points) {
      const what = type === selectionTypes.faces ? "face" : "point";
      const [dim, limit] = what === "face" ? [2, faceLists.count] : [0, points.length / 3];
      const members = builder.groups.members(dim, name);
      for (const index of new Set(indices(what, 0, limit))) {
        const element = elementOf[what].get(index) ?? builder.count;
        const corners = what === "face" ? listOf(faces, index) : [index];
        const kind = what === "face" ? flatShape(corners.length) : "vertex";
        if (element === builder.count) builder.add(shape[kind], corners);
        elementOf[what].set(index, element);
        members.push(element);
      }
    } else {
      indices("number", 0, 2 ** 31);
      findings.warn(`the selection ${quote(name)} has the unknown type ${type}, and is not read`);
    }
  }
  scanner.skipComments("#");
  scanner.expectEnd("the selections");
  return { format: "FPMA", elements: builder.build(points), fail };
}
