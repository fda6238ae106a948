import { isLittleEndian, rawBytes, textRows } from "../bytes/encode.ts";
import { joinBytes } from "../bytes/join.ts";
import { arrayFor, type NumberArray, typeOf } from "../bytes/numbers.ts";
import { attributes } from "./xml.ts";

export type FieldValues = Float32Array | Float64Array | Int32Array | Uint8Array;

/** Values by name: one array for a scalar, and one array per axis for a vector. */
export type VtkFields = Readonly<Record<string, FieldValues | readonly FieldValues[]>>;

/** Text, an element with its values in it, or the start of one that will point at its values. */
export type Markup<Values = NumberArray> =
  string | Uint8Array | { readonly tag: string; readonly values: Values };

/**
 * A VTK XML file whose arrays follow the markup as raw bytes, in this machine's byte order, or
 * else stand in it as text.
 */
export class VtkFile {
  readonly #isAscii: boolean;

  constructor(isAscii = false) {
    this.#isAscii = isAscii;
  }

  /** The element that holds the values, or points at them. Only field data states its `tuples`. */
  array(name: string, values: NumberArray, components = 1, tuples?: number): Markup {
    const tag = `<DataArray${attributes({
      type: typeOf(values),
      Name: name,
      // With a 1 here, meshio cannot read the faces of polyhedra.
      NumberOfComponents: components > 1 ? components : undefined,
      NumberOfTuples: tuples,
    })}`;
    if (this.#isAscii) {
      return joinBytes([`${tag} format="ascii">\n`, textRows(values, components), "</DataArray>"]);
    }
    return { tag, values };
  }

  /** The elements of fields of `count` values each. */
  fields(on: "cell" | "point", fields: VtkFields, count: number): Markup[] {
    return Object.entries(fields).map(([name, field]) => {
      const components = ArrayBuffer.isView(field) ? [field] : field;
      const width = widthOf(name, components, on, count);
      return this.array(name, interleave(components), width);
    });
  }

  /** The whole file, around the lines of its data set. */
  bytes(type: string, lines: readonly Markup[]): Uint8Array {
    const parts = frame(type, lines, this.#isAscii);
    return joinBytes(parts.map((part) => (typeof part === "string" ? part : rawBytes(part))));
  }
}

/** The parts of a file in their order, with the values of its arrays as they were given. */
export function frame<Values extends { readonly byteLength: number }>(
  type: string,
  lines: readonly Markup<Values>[],
  isAscii: boolean,
): (string | Uint8Array | Values)[] {
  const byteOrder = isLittleEndian() ? "LittleEndian" : "BigEndian";
  const appended: (Uint8Array | Values)[] = [];
  let offset = 0;
  // The last array comes first. meshio renumbers offsets as it goes through the data, and in
  // the other order it can take one array for another.
  const markup = lines.toReversed().map((line) => {
    if (typeof line === "string" || !("tag" in line)) return line;
    const element = `${line.tag} format="appended" offset="${offset}"/>`;
    const header = BigUint64Array.of(BigInt(line.values.byteLength));
    appended.push(rawBytes(header), line.values);
    offset += header.byteLength + line.values.byteLength;
    return element;
  });
  return [
    '<?xml version="1.0"?>\n',
    `<VTKFile type="${type}" version="1.0" byte_order="${byteOrder}" header_type="UInt64">\n`,
    ...markup.reverse().flatMap((line) => [line, "\n"]),
    ...(isAscii ? [] : ['<AppendedData encoding="raw">\n_', ...appended, "\n</AppendedData>\n"]),
    "</VTKFile>\n",
  ];
}

/** ParaView takes only three components for a vector. */
const padded = (components: number): number => (components === 2 ? 3 : components);

/** The values in one tuple of a field. Throws unless it has `count` tuples. */
export function widthOf(
  name: string,
  components: readonly { readonly length: number }[],
  on: "cell" | "point",
  count: number,
): number {
  const lengths = components.map((component) => component.length);
  if (name === "") throw new RangeError("a field needs a name");
  if (lengths.length > 0 && lengths.every((length) => length === count)) {
    return padded(lengths.length);
  }
  throw new RangeError(
    `field "${name}" has arrays of [${lengths.join(", ")}] values; ` +
      `give arrays of ${count}, one value for each ${on}`,
  );
}

export function interleave(components: readonly FieldValues[]): NumberArray {
  const [first] = components;
  const width = padded(components.length);
  if (width === 1) return first;
  const isOfOneType = components.every((component) => typeOf(component) === typeOf(first));
  const Values = arrayFor(isOfOneType ? typeOf(first) : "Float64");
  const tuples = new Values(first.length * width);
  for (const [axis, component] of components.entries()) {
    for (let i = 0; i < component.length; i++) tuples[i * width + axis] = component[i];
  }
  return tuples;
}
