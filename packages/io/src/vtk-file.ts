import { attributes } from "./xml.ts";

export type FieldValues = Float32Array | Float64Array | Int32Array | Uint8Array;

/** Values by name: one array for a scalar, and one array per axis for a vector. */
export type Fields = Readonly<Record<string, FieldValues | readonly FieldValues[]>>;

const headerBytes = 8;

/** A VTK XML file whose arrays follow the markup as raw bytes, in this machine's byte order. */
export class VtkFile {
  readonly #arrays: FieldValues[] = [];
  #appendedBytes = 0;

  /** Appends the values, and returns the element that points at them. */
  array(name: string, values: FieldValues, components = 1): string {
    const element = `<DataArray${attributes({
      type: typeName(values),
      Name: name,
      NumberOfComponents: components,
      format: "appended",
      offset: this.#appendedBytes,
    })}/>`;
    this.#arrays.push(values);
    this.#appendedBytes += headerBytes + values.byteLength;
    return element;
  }

  /** Appends fields of `count` values each, and returns the lines of their element. */
  fields(element: "CellData" | "PointData", fields: Fields, count: number): string[] {
    const arrays = Object.entries(fields).map(([name, field]) => {
      const components = ArrayBuffer.isView(field) ? [field] : field;
      const lengths = components.map((component) => component.length);
      if (name === "") throw new RangeError("a field needs a name");
      if (lengths.length === 0 || lengths.some((length) => length !== count)) {
        throw new RangeError(
          `field "${name}" has arrays of [${lengths.join(", ")}] values; give arrays of ${count}, ` +
            `one value for each ${element === "CellData" ? "cell" : "point"}`,
        );
      }
      // ParaView takes only three components for a vector.
      const width = components.length === 2 ? 3 : components.length;
      return this.array(name, interleave(components, width), width);
    });
    return [`<${element}>`, ...arrays, `</${element}>`];
  }

  /** The whole file, around the lines of its data set. */
  bytes(type: string, lines: readonly string[]): Uint8Array {
    const isLittleEndian = new Uint8Array(Uint16Array.of(1).buffer)[0] === 1;
    const byteOrder = isLittleEndian ? "LittleEndian" : "BigEndian";
    const encoder = new TextEncoder();
    const head = encoder.encode(
      [
        '<?xml version="1.0"?>',
        `<VTKFile type="${type}" version="1.0" byte_order="${byteOrder}" header_type="UInt64">`,
        ...lines,
        '<AppendedData encoding="raw">\n_',
      ].join("\n"),
    );
    const tail = encoder.encode("\n</AppendedData>\n</VTKFile>\n");
    const bytes = new Uint8Array(head.length + this.#appendedBytes + tail.length);
    const view = new DataView(bytes.buffer);
    bytes.set(head);
    let position = head.length;
    for (const { buffer, byteOffset, byteLength } of this.#arrays) {
      view.setBigUint64(position, BigInt(byteLength), isLittleEndian);
      bytes.set(new Uint8Array(buffer, byteOffset, byteLength), position + headerBytes);
      position += headerBytes + byteLength;
    }
    bytes.set(tail, position);
    return bytes;
  }
}

function typeName(values: FieldValues): string {
  if (values instanceof Float32Array) return "Float32";
  if (values instanceof Float64Array) return "Float64";
  if (values instanceof Int32Array) return "Int32";
  if (values instanceof Uint8Array) return "UInt8";
  throw new TypeError(
    "a field's values must be a Float32Array, Float64Array, Int32Array or Uint8Array",
  );
}

function interleave(components: readonly FieldValues[], width: number): FieldValues {
  const [first] = components;
  if (width === 1) return first;
  const isOfOneType = components.every((component) => typeName(component) === typeName(first));
  const Values = isOfOneType ? (first.constructor as new (n: number) => FieldValues) : Float64Array;
  const tuples = new Values(first.length * width);
  for (const [axis, component] of components.entries()) {
    for (let i = 0; i < component.length; i++) tuples[i * width + axis] = component[i];
  }
  return tuples;
}
