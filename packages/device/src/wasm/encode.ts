import { opcodes } from "./opcodes.ts";
import { type Instruction, type KernelModule, maxPages, type ValueType } from "./syntax.ts";

const header = [0x00, 0x61, 0x73, 0x6d, 1, 0, 0, 0];
const sections = { type: 1, import: 2, function: 3, global: 6, export: 7, code: 10 };
const kinds = { function: 0, memory: 2 };
const typeCodes: Record<ValueType, number> = {
  i32: 0x7f,
  i64: 0x7e,
  f32: 0x7d,
  f64: 0x7c,
  v128: 0x7b,
};
const noResult = 0x40;

/** The module in WebAssembly's binary format. */
export function encodeModule(module: KernelModule): Uint8Array<ArrayBuffer> {
  const { imports, parameters, locals, isShared } = module;
  // Each function has a type of its own, with the same index.
  const types = [
    ...imports.map(({ arity }) => functionType(Array(arity).fill("f64"), ["f64"])),
    functionType([...parameters.values()], []),
  ];
  const kernel = unsigned(imports.length);
  const limits = [isShared ? 3 : 1, 1, ...unsigned(maxPages)];
  const imported = [
    [...text("tenel"), ...text("memory"), kinds.memory, ...limits],
    ...imports.map(({ namespace, name }, at) =>
      [text(namespace), text(name), kinds.function, unsigned(at)].flat(),
    ),
  ];
  const declarations = list([...locals.values()].map((type) => [1, typeCodes[type]]));
  const section = (id: number, items: number[][]): number[] => [id, ...sized(list(items))];
  return Uint8Array.from([
    ...header,
    ...section(sections.type, types),
    ...section(sections.import, imported),
    ...section(sections.function, [kernel]),
    ...section(sections.global, [mutableVector()]),
    ...section(sections.export, [[...text("kernel"), kinds.function, ...kernel]]),
    ...section(sections.code, [sized(declarations.concat(encodeBody(module)))]),
  ]);
}

function encodeBody({ imports, parameters, locals, body }: KernelModule): number[] {
  const numbered = (names: string[]): [string, number][] => names.map((name, at) => [name, at]);
  const indices = new Map([
    ...numbered(imports.map(({ name }) => name)),
    ...numbered([...parameters.keys(), ...locals.keys()]),
  ]);
  const bytes: number[] = [];
  const write = (it: Instruction): void => {
    it.operands.forEach(write);
    const numbers = it.immediates.map((immediate) =>
      typeof immediate === "string" ? lookUp(indices, immediate) : immediate,
    );
    bytes.push(...opcode(it.name), ...encodeImmediates(it.name, numbers));
    if (!it.blocks) return;
    const [first, second = []] = it.blocks;
    bytes.push(noResult);
    first.forEach(write);
    if (second.length > 0) bytes.push(...opcode("else"));
    second.forEach(write);
    bytes.push(...opcode("end"));
  };
  body.forEach(write);
  return bytes.concat(opcode("end"));
}

function encodeImmediates(name: string, numbers: number[]): number[] {
  switch (name) {
    case "i32.const":
    case "i64.const":
      return signed(numbers[0]);
    case "f32.const":
      return [...new Uint8Array(Float32Array.from(numbers).buffer)];
    case "f64.const":
      return [...new Uint8Array(Float64Array.from(numbers).buffer)];
    case "v128.const":
      return [...new Uint8Array(Int32Array.from(numbers).buffer)];
  }
  // An access states its alignment, as a power of two, and an offset. Only atomics need the first.
  if (name.includes(".atomic.")) return [name.startsWith("i64") ? 3 : 2, 0];
  const access = /\.(load|store)/.test(name) ? [2, 0] : [];
  return [...access, ...numbers.flatMap(unsigned)];
}

function opcode(name: string): number[] {
  const { prefix, code } = lookUp(opcodes, name);
  return prefix === undefined ? [code] : [prefix, ...unsigned(code)];
}

function lookUp<T>(map: ReadonlyMap<string, T>, name: string): T {
  const found = map.get(name);
  if (found === undefined) throw new Error(`the WebAssembly encoder does not know ${name}`);
  return found;
}

function mutableVector(): number[] {
  return [typeCodes.v128, 1, ...opcode("v128.const"), ...Array(16).fill(0), ...opcode("end")];
}

function functionType(parameters: ValueType[], results: ValueType[]): number[] {
  const codes = (types: ValueType[]): number[] => list(types.map((type) => [typeCodes[type]]));
  return [0x60, ...codes(parameters), ...codes(results)];
}

function text(name: string): number[] {
  return sized([...new TextEncoder().encode(name)]);
}

function list(items: number[][]): number[] {
  return unsigned(items.length).concat(items.flat());
}

function sized(bytes: number[]): number[] {
  return unsigned(bytes.length).concat(bytes);
}

/** LEB128: seven bits a byte, lowest first, with the top bit set where more follow. */
function unsigned(value: number): number[] {
  return value < 0x80 ? [value] : [(value & 0x7f) | 0x80, ...unsigned(value >>> 7)];
}

function signed(value: number): number[] {
  const isLast = value >= -0x40 && value < 0x40;
  return isLast ? [value & 0x7f] : [(value & 0x7f) | 0x80, ...signed(value >> 7)];
}
