/** The neighbours of vertex `i` are `connectivity[offsets[i] .. offsets[i + 1]]`. */
interface Graph {
  readonly offsets: Int32Array;
  readonly connectivity: Int32Array;
}

const files = ["libmetis.so.5", "libmetis.so", "libmetis.dylib"];
const optionCount = 40;
const success = 1;
/** The manual advises recursive bisection up to here, and the k-way method beyond. */
const mostBisected = 8;

/**
 * METIS 5 as a partitioner for `partitionMesh`; or nothing, where it or koffi is not installed or
 * its indices are not of 32 bits. It needs no MPI.
 */
export async function loadMetis(): Promise<
  ((graph: Graph, parts: number) => Int32Array) | undefined
> {
  const koffi = await import("koffi").catch(() => undefined);
  for (const file of files) {
    try {
      if (koffi) return bind(koffi.load(file));
    } catch {
      // The next name may load.
    }
  }
  return undefined;
}

function bind(library: ReturnType<typeof import("koffi")["load"]>) {
  // Indices of 64 bits would fill the second half too.
  const options = new Int32Array(2 * optionCount);
  library.func("int METIS_SetDefaultOptions(void *)")(options);
  if (options[optionCount] !== 0) return undefined;
  const parameters = new Array(13).fill("void *").join(", ");
  const [bisect, kWay] = ["Recursive", "Kway"].map((method) =>
    library.func(`int METIS_PartGraph${method}(${parameters})`),
  );
  return ({ offsets, connectivity }: Graph, parts: number): Int32Array => {
    const partition = new Int32Array(offsets.length - 1);
    if (parts === 1) return partition;
    const one = (value: number): Int32Array => Int32Array.of(value);
    const graph = [one(partition.length), one(1), offsets, connectivity, null, null, null];
    const method = parts <= mostBisected ? bisect : kWay;
    const code = method(...graph, one(parts), null, null, options, one(0), partition);
    if (code === success) return partition;
    throw new Error(`METIS failed with code ${code}; partition the mesh without it`);
  };
}
