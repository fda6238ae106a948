import { BinaryCursor } from "../bytes/binary.ts";
import { List } from "../bytes/numbers.ts";
import type { Scanner } from "../bytes/scanner.ts";
import { ElementsBuilder } from "../elements/builder.ts";
import type { Findings, Parsed } from "../elements/elements.ts";
import { firstEqualPoints } from "../elements/first-equal.ts";
import { mergePoints } from "../elements/merge-points.ts";
import { flatShape, shape } from "../elements/shapes.ts";

const headerBytes = 80;
const triangleBytes = 50;

/** Whether a file is just as long as a binary STL with its count of triangles. */
export function hasBinaryStlSize({ bytes }: Scanner): boolean {
  if (bytes.length < headerBytes + 4) return false;
  const count = new DataView(bytes.buffer, bytes.byteOffset).getUint32(headerBytes, true);
  return bytes.length === headerBytes + 4 + triangleBytes * count;
}

/** Reads STL, and joins facets where their corners are equal. Normals are not used. */
export function readStl(scanner: Scanner, findings: Findings): Parsed {
  // Binary headers may begin with "solid" too, but only binary files hold zero bytes.
  const isBinary = hasBinaryStlSize(scanner) || scanner.bytes.subarray(0, 512).includes(0);
  const builder = new ElementsBuilder();
  const coordinates = new List(Float64Array);
  const addFacet = (corners: number): void => {
    const first = coordinates.length / 3 - corners;
    const nodes: number[] = [];
    for (let k = 0; k < corners; k++) nodes.push(first + k);
    findings.tally(flatShape(corners));
    builder.add(shape[flatShape(corners)], nodes);
  };
  if (isBinary) readBinary(scanner, findings, coordinates, addFacet);
  else readText(scanner, builder, coordinates, addFacet);
  const loose = builder.build(coordinates.values);
  return {
    format: isBinary ? "STL binary" : "STL ASCII",
    elements: mergePoints(loose, firstEqualPoints(loose.points)),
    fail: scanner.here(),
  };
}

function readBinary(
  scanner: Scanner,
  findings: Findings,
  coordinates: List<Float64Array>,
  addFacet: (corners: number) => void,
): void {
  const cursor = new BinaryCursor(scanner, true);
  scanner.isBinary = true;
  scanner.position = 0;
  scanner.needBytes(headerBytes + 4, "the header");
  scanner.position = headerBytes;
  const declared = cursor.next("UInt32");
  const room = (scanner.bytes.length - scanner.position) / triangleBytes;
  // Programs that write to a stream leave the count at zero.
  const count = declared === 0 && Number.isInteger(room) ? room : declared;
  scanner.needBytes(triangleBytes * count, `${count} triangles`);
  if (room >= count + 1) findings.warn(`bytes after the ${count} declared triangles are not read`);
  for (let triangle = 0; triangle < count; triangle++) {
    scanner.position += 12;
    for (let k = 0; k < 9; k++) {
      const value = cursor.next("Float32");
      if (!Number.isFinite(value)) scanner.fail(`triangle ${triangle} has the coordinate ${value}`);
      coordinates.push(value);
    }
    scanner.position += 2;
    addFacet(3);
  }
}

function readText(
  scanner: Scanner,
  builder: ElementsBuilder,
  coordinates: List<Float64Array>,
  addFacet: (corners: number) => void,
): void {
  do {
    scanner.expect("solid");
    const name = scanner.line();
    if (scanner.accept("color")) scanner.skipLine();
    while (scanner.accept("facet")) {
      if (scanner.accept("normal")) for (let axis = 0; axis < 3; axis++) scanner.token();
      scanner.expect("outer");
      scanner.expect("loop");
      let corners = 0;
      for (; scanner.accept("vertex"); corners++) {
        for (let axis = 0; axis < 3; axis++) coordinates.push(scanner.finite("a coordinate"));
      }
      if (corners < 3) scanner.expect("vertex");
      for (const part of ["loop", "facet"]) {
        scanner.expect(scanner.accept("end") ? part : `end${part}`);
      }
      if (name) builder.groups.members(2, name).push(builder.count);
      addFacet(corners);
    }
    if (!/^end(solid|$)/i.test(scanner.word())) scanner.unexpected("facet or endsolid");
    scanner.skipLine();
  } while (!scanner.atEnd());
}
