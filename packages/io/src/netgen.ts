import { List } from "./bytes/numbers.ts";
import type { Scanner } from "./bytes/scanner.ts";
import { ElementsBuilder, kindOf } from "./elements/builder.ts";
import type { Findings, Parsed } from "./elements/elements.ts";
import { mirrorIfLeftHanded } from "./elements/handedness.ts";
import { mirrorOrders, type ShapeName, shape } from "./elements/shapes.ts";

/** By dimension and number of nodes. */
const shapes: readonly Readonly<Record<number, ShapeName>>[] = [
  {},
  { 2: "line", 3: "line" },
  { 3: "triangle", 4: "quad", 6: "triangle", 8: "quad" },
  {
    ...{ 4: "tetra", 5: "pyramid", 6: "wedge", 8: "hexahedron" },
    ...{ 10: "tetra", 12: "wedge", 13: "pyramid", 15: "wedge", 20: "hexahedron" },
  },
];

/**
 * Reads Netgen's neutral format: points, cells and boundary elements, each list after its count.
 * An element is a line with its region or boundary number and its points, counted from 1.
 */
export function readNetgen(scanner: Scanner, findings: Findings): Parsed {
  const coordinates = new List(Float64Array);
  // MFEM puts a line in front.
  if (!scanner.accept("NETGEN_Neutral_Format")) scanner.accept("NETGEN");
  const pointCount = scanner.count("points");
  let dimension = 0;
  for (let point = 0; point < pointCount; point++) {
    const position = [scanner.finite("a coordinate")];
    while (position.length < 4 && !scanner.atLineEnd()) position.push(scanner.finite());
    dimension ||= Math.min(position.length, 3);
    if (position.length !== dimension) scanner.fail(`a point needs ${dimension} coordinates here`);
    for (let axis = 0; axis < 3; axis++) coordinates.push(position[axis] ?? 0);
  }

  const builder = new ElementsBuilder();
  for (let dim = dimension; dim >= Math.max(1, dimension - 1); dim--) {
    if (dim < dimension && scanner.atEnd()) break;
    for (let left = scanner.count("elements"); left > 0; left--) {
      const region = scanner.within(0, 2 ** 31 - 1, "a region number");
      const nodes: number[] = [];
      while (!scanner.atLineEnd()) nodes.push(scanner.within(1, pointCount, "a point") - 1);
      // Some writers give three coordinates to the points of lines and triangles too.
      if (builder.count === 0 && dim === dimension && nodes.length > 1 && nodes.length <= dim) {
        dim = dimension = nodes.length - 1;
      }
      const name = shapes[dim][nodes.length];
      if (!name) scanner.fail(`no element in ${dim}D has ${nodes.length} points`);
      if (region > 0) builder.groups.members(dim, region).push(builder.count);
      findings.tally(kindOf(name, nodes.length, findings));
      builder.add(shape[name], nodes);
    }
  }
  scanner.expectEnd("the boundary elements");
  const elements = builder.build(coordinates.values);
  // Netgen's solids are left-handed, unless it was told to invert them.
  for (const type of Object.keys(mirrorOrders)) mirrorIfLeftHanded(elements, Number(type));
  return { format: "Netgen neutral", elements, fail: scanner.here() };
}
