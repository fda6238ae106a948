import type { DataArray } from "@tenel/unstructured-mesh";
import { BinaryCursor } from "../bytes/binary.ts";
import { quote } from "../bytes/error.ts";
import type { Numbers } from "../bytes/numbers.ts";
import type { Scanner } from "../bytes/scanner.ts";
import { type Findings, type Parsed, selectElements } from "../elements/elements.ts";
import { Reading } from "./reading.ts";
import { Version2 } from "./version-2.ts";
import { Version4 } from "./version-4.ts";

const saveAgain = "save it as version 4.1: gmsh -0 FILE -format msh41 -o NEW.msh";

/** Reads the MSH formats 2.2 and 4.1, as the Gmsh reference manual defines them. */
export function readGmsh(scanner: Scanner, findings: Findings): Parsed {
  if (scanner.accept("$NOD")) scanner.fail("this is version 1 of Gmsh's format", saveAgain);
  while (scanner.accept("$Comments")) skipSection(scanner, "Comments");
  const { version, reading } = readHeader(scanner, findings);
  const sections = version < 3 ? new Version2(reading) : new Version4(reading);
  const data = { node: new Map<string, DataArray>(), element: new Map<string, DataArray>() };
  const readNodes = (areParametric: boolean): void => {
    const fail = scanner.here();
    sections.readNodes(areParametric);
    const { repeated } = reading.index("node");
    if (repeated !== undefined) fail(`node ${repeated} is defined twice`);
  };
  const readers = new Map<string, () => void>([
    ["physicalnames", () => readNames(reading)],
    ["nodes", () => readNodes(false)],
    ["elements", () => sections.readElements()],
    ["nodedata", () => readData(reading, "node", data.node)],
    ["elementdata", () => readData(reading, "element", data.element)],
  ]);
  if (sections instanceof Version4) {
    readers.set("entities", () => sections.readEntities(false));
    readers.set("partitionedentities", () => sections.readEntities(true));
  } else {
    readers.set("parametricnodes", () => readNodes(true));
  }

  while (!scanner.atEnd()) {
    const word = scanner.word();
    if (!/^\$(?!end)\w/i.test(word)) scanner.unexpected("a section, such as $Nodes");
    const name = word.slice(1);
    const read = readers.get(name.toLowerCase());
    scanner.skipLine();
    if (read) {
      read();
      scanner.expect(`$End${name}`);
    } else {
      if (/^(ElementNodeData|Periodic)$/.test(name)) findings.warn(`$${name} is not read`);
      skipSection(scanner, name);
    }
  }

  for (const of of ["node", "element"] as const) {
    for (const [name, { values, components }] of data[of]) {
      if (values.length === components * reading.tags[of].length) continue;
      scanner.fail(`${of}s follow the data ${quote(name)}`, "put the data last");
    }
  }
  const built = reading.builder.build(reading.coordinates.values);
  let elements: Parsed["elements"] = { ...built, pointData: data.node, cellData: data.element };
  if (sections instanceof Version2) {
    elements = sections.finish(elements);
  } else if (reading.tags.element.values.some((tag, i, tags) => tag < tags[i - 1])) {
    // Blocks sort elements by entity and type; their tags still tell their order.
    const { repeated, order } = reading.index("element");
    if (repeated === undefined) elements = selectElements(elements, order);
  }
  for (const name of reading.builder.groups.unusedNames()) {
    const cause = version < 3 ? "; with Mesh.SaveAll, only version 4.1 keeps groups" : "";
    findings.warn(`the group ${quote(name)} has no elements, and is left out${cause}`);
  }
  const format = `Gmsh ${version} ${scanner.isBinary ? "binary" : "ASCII"}`;
  return { format, elements, fail: scanner.here() };
}

function readHeader(scanner: Scanner, findings: Findings): { version: number; reading: Reading } {
  scanner.expect("$MeshFormat");
  const version = scanner.finite("a version");
  if (version !== 4.1 && !(version >= 2 && version < 3)) {
    scanner.fail(`version ${version} of Gmsh's format is not supported`, saveAgain);
  }
  const isBinary = scanner.within(0, 1, "a file type") === 1;
  const dataSize = scanner.integer("a data size");
  let numbers: Numbers = scanner;
  if (isBinary) {
    if (dataSize !== 8 && (dataSize !== 4 || version < 3)) scanner.unexpected("the data size 8");
    scanner.skipLine();
    scanner.isBinary = true;
    numbers = new BinaryCursor(scanner, scanner.bytes[scanner.position] === 1);
    if (numbers.next("Int32") !== 1)
      scanner.fail("the number 1 that shows the byte order is absent");
  }
  scanner.expect("$EndMeshFormat");
  const size = version < 3 ? "Int32" : isBinary && dataSize === 4 ? "UInt32" : "UInt64";
  return { version, reading: new Reading(scanner, numbers, size, findings) };
}

function skipSection(scanner: Scanner, name: string): void {
  if (name.length > 100 || !scanner.skipPast(`$End${name}`)) {
    scanner.fail(`the section ${quote(`$${name}`)} has no end`);
  }
}

function readString(scanner: Scanner): string {
  return scanner.line().replace(/^"(.*)"$/s, "$1");
}

function readNames({ scanner, builder }: Reading): void {
  for (let left = scanner.count("names"); left > 0; left--) {
    const dim = scanner.within(0, 3, "a dimension");
    builder.groups.name(dim, Math.abs(scanner.integer("a physical tag")), readString(scanner));
  }
}

/** One view. Nodes or elements without a value get NaN, and a later step replaces an earlier. */
function readData(reading: Reading, of: "node" | "element", data: Map<string, DataArray>): void {
  const { scanner, numbers, findings } = reading;
  const tags = <T>(what: string, read: () => T): T[] => {
    const values: T[] = [];
    for (let left = scanner.within(0, 100, `a number of ${what} tags`); left > 0; left--) {
      scanner.atEnd();
      values.push(read());
    }
    return values;
  };
  const name = tags("string", () => readString(scanner))[0] || `${of} data`;
  tags("real", () => scanner.real());
  const [step, components, count] = tags("integer", () => scanner.integer());
  if (!(components >= 1 && count >= 0)) {
    scanner.fail(`${quote(name)} needs a time step, a number of components and a number of values`);
  }
  if (scanner.isBinary) scanner.skipLine();
  const length = components * reading.tags[of].length;
  let values = data.get(name)?.values;
  if (values && step > 0) findings.warn(`${quote(name)} has several time steps; the last is kept`);
  if (values?.length !== length) {
    numbers.need("Float64", components * count, `the values of ${quote(name)}`);
    scanner.allowance.spend(8 * length, quote(name), scanner.here());
    values = new Float64Array(length).fill(Number.NaN);
  }
  data.set(name, { components, values });
  const index = reading.index(of);
  for (let i = 0; i < count; i++) {
    const position = index.find(numbers.next("Int32"));
    if (position < 0) {
      findings.warn(`${quote(name)} has values for ${of}s that are not in the file`);
      reading.skip("Float64", components);
    } else {
      for (let k = 0; k < components; k++)
        values[components * position + k] = numbers.next("Float64");
    }
  }
}
