import { visitArguments } from "../arguments.ts";
import type { Backend, Launch, Span } from "../backend.ts";
import { printProgram } from "../compiler/print.ts";
import { spanOf } from "../device-array.ts";
import { createHostArray, type HostArray } from "../element-types.ts";

/** Opens the reference back end, which calls the kernel itself and checks every index. */
export async function openJs(): Promise<Backend<HostArray>> {
  return {
    name: "js",
    description: "the kernel itself, with bounds checks, on one thread",
    precisions: ["f32", "f64"],
    threads: 1,
    memoryLimit: 2 ** 33,
    lanes: () => 1,
    allocate: createHostArray,
    release: () => {},
    write: (span, values) => elementsOf(span).set(values),
    read: async (span) => elementsOf(span).slice(),
    generate: printProgram,
    compile: () => ({ run }),
    finish: () => Promise.resolve(),
    dispose: () => {},
  };
}

function elementsOf({ memory, offset, length }: Span<HostArray>): HostArray {
  return memory.subarray(offset, offset + length);
}

function run({ extents, kernel, args }: Launch<HostArray>): void {
  const seen = visitArguments<unknown>(args, {
    array: (array, name) => withBoundsChecks(elementsOf(array[spanOf]() as Span<HostArray>), name),
    scalar: (value) => value,
    static: (value) => value,
    list: (items) => items,
    record: (keys, values) => Object.fromEntries(keys.map((key, at) => [key, values[at]])),
  });
  const call = kernel as (...parameters: unknown[]) => void;
  const [width, height = 1, depth = 1] = extents;
  for (let k = 0; k < depth; k++) {
    for (let j = 0; j < height; j++) {
      for (let i = 0; i < width; i++) {
        if (extents.length === 1) call(i, seen);
        else if (extents.length === 2) call(i, j, seen);
        else call(i, j, k, seen);
      }
    }
  }
}

function withBoundsChecks(elements: HostArray, name: string): object {
  const checked = (key: string | symbol): number => {
    const index = typeof key === "string" ? Number(key) : Number.NaN;
    if (elements[index] !== undefined) return index;
    throw new RangeError(
      `a kernel used ${name}[${String(key)}], but that array has ${elements.length} elements`,
    );
  };
  return new Proxy(
    {},
    {
      get: (_, key) => (key === "length" ? elements.length : elements[checked(key)]),
      set(_, key, value: number) {
        elements[checked(key)] = value;
        return true;
      },
    },
  );
}
