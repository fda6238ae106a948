import { type Abi, type Handle, mpichAbi, openMpiAbi } from "./abi.ts";
import { MpiError } from "./error.ts";

/** The parameters of each function that we call. H is a handle, and * a pointer. */
const signatures = {
  Init_thread: "* * int *",
  Finalize: "",
  Comm_dup: "H *",
  Comm_rank: "H *",
  Comm_size: "H *",
  Comm_set_errhandler: "H H",
  Comm_split_type: "H int int H *",
  Iallreduce: "* * int H H H *",
  Irecv: "* int H int int H *",
  Isend: "* int H int int H *",
  Test: "* * *",
  Get_count: "* H *",
} as const;

type Call = (...parameters: (Handle | ArrayBufferView | null)[]) => void;

export interface Library extends Abi {
  /** Its name and version. */
  readonly description: string;
  /** Without their prefix `MPI_`. Each throws if it fails. */
  readonly calls: Readonly<Record<keyof typeof signatures, Call>>;
}

type Koffi = typeof import("koffi");
type Loaded = ReturnType<Koffi["load"]>;

/** Binds the first of the files that loads. */
export async function loadLibrary(files: readonly string[]): Promise<Library> {
  const koffi = await import("koffi").catch((error: Error) => {
    throw new MpiError(
      `MPI needs the optional package koffi, which did not load (${error.message}); ` +
        "run npm install koffi",
    );
  });
  // As it loads, UCX hooks the memory calls that Node's other threads are already using.
  process.env.UCX_MEM_EVENTS ??= "no";
  const loaded = loadFirst(koffi, files);
  const version = textOf(loaded.func("int MPI_Get_library_version(void *, void *)"));
  const abi = version.includes("Open MPI")
    ? openMpiAbi((symbol) => koffi.address(loaded.symbol(symbol)))
    : mpichAbi();
  const explain = loaded.func("int MPI_Error_string(int, void *, void *)");
  const bind = ([name, signature]: [string, string]): [string, Call] => {
    const types = signature.replaceAll(" ", ", ").replaceAll("H", abi.handleType);
    const call = loaded.func(`int MPI_${name}(${types.replaceAll("*", "void *")})`);
    const checked: Call = (...parameters) => {
      const code: number = call(...parameters);
      if (code === 0) return;
      throw new MpiError(`MPI_${name} failed: ${textOf((...room) => explain(code, ...room))}`);
    };
    return [name, checked];
  };
  const calls = Object.fromEntries(Object.entries(signatures).map(bind)) as Library["calls"];
  return { ...abi, calls, description: version };
}

function loadFirst(koffi: Koffi, files: readonly string[]): Loaded {
  const failures: string[] = [];
  for (const file of files) {
    try {
      // The library's plug-ins look for its symbols among the global ones.
      return koffi.load(file, { global: true });
    } catch (error) {
      failures.push(`${file}: ${(error as Error).message}`);
    }
  }
  throw new MpiError(
    `this process was launched for MPI, but no MPI library loaded (${failures.join("; ")}); ` +
      "add its folder to LD_LIBRARY_PATH, or name its file in TENEL_MPI_LIBRARY",
  );
}

/** The first phrase of a text that a function writes, with its length. */
function textOf(write: (text: Uint8Array, length: Int32Array) => unknown): string {
  const [text, length] = [new Uint8Array(8192), new Int32Array(1)];
  write(text, length);
  const [phrase] = new TextDecoder().decode(text.subarray(0, length[0])).split(/[,\n\0]/);
  return phrase.replace(/\s+/g, " ").trim();
}
