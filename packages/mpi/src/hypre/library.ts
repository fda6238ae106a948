import type { Communicator } from "@tenel/device";
import { connectMpi } from "../connect.ts";
import { MpiError } from "../error.ts";

const files = ["libHYPRE-2.26.0.so", "libHYPRE.so"];

/** The parameters of each function that we call. H is a handle, and * a pointer. */
const signatures = {
  IJMatrixCreate: "H int int int int *",
  IJMatrixSetObjectType: "H int",
  IJMatrixSetDiagOffdSizes: "H * *",
  IJMatrixInitialize: "H",
  IJMatrixSetValues: "H int * * * *",
  IJMatrixAssemble: "H",
  IJMatrixGetObject: "H *",
  IJMatrixDestroy: "H",
  IJVectorCreate: "H int int *",
  IJVectorSetObjectType: "H int",
  IJVectorInitialize: "H",
  IJVectorAssemble: "H",
  IJVectorGetObject: "H *",
  IJVectorGetLocalRange: "H * *",
  IJVectorSetValues: "H int * *",
  IJVectorGetValues: "H int * *",
  IJVectorDestroy: "H",
  ParVectorSetConstantValues: "H double",
  BoomerAMGCreate: "*",
  BoomerAMGSetMaxIter: "H int",
  BoomerAMGSetTol: "H double",
  BoomerAMGSetNumFunctions: "H int",
  BoomerAMGSetCoarsenType: "H int",
  BoomerAMGSetAggNumLevels: "H int",
  BoomerAMGSetStrongThreshold: "H double",
  BoomerAMGSetInterpType: "H int",
  BoomerAMGSetPMaxElmts: "H int",
  BoomerAMGSetTruncFactor: "H double",
  BoomerAMGSetRelaxType: "H int",
  BoomerAMGSetup: "H H H H",
  BoomerAMGSolve: "H H H H",
  BoomerAMGDestroy: "H",
} as const;

/** HYPRE_PARCSR, the type of its matrices and vectors. */
export const parallelCsr = 5555;

type Call = (...parameters: (number | bigint | ArrayBufferView | null)[]) => void;

export interface Hypre {
  /** Without their prefix `HYPRE_`. Each throws if it fails. */
  readonly calls: Readonly<Record<keyof typeof signatures, Call>>;
  /** All ranks, in a communicator of hypre's own, so that its messages never meet ours. */
  readonly world: bigint;
}

/** The handle that a function writes into its last parameter. */
export function handleFrom(call: Call, ...parameters: Parameters<Call>): bigint {
  const made = new BigUint64Array(1);
  call(...parameters, made);
  return made[0];
}

let loading: Promise<Hypre> | undefined;

/** Loads hypre once, for the ranks of `communicator`. All of them must ask together. */
export async function loadHypre(communicator: Communicator): Promise<Hypre> {
  const job = await connectMpi();
  if (!job) throw new MpiError("hypre needs MPI; start this program with mpirun, if only -n 1");
  if (!job.library.includes("Open MPI")) {
    throw new MpiError(
      `hypre can be used only with Open MPI, to which Debian links it, and this job runs on ` +
        `${job.library}; start it with Open MPI's mpirun, or use AlgebraicMultigrid`,
    );
  }
  const { rank, size } = job.communicator;
  if (communicator.rank !== rank || communicator.size !== size) {
    throw new MpiError(
      `hypre works on all ${size} ranks of the job, but the matrix's device has ` +
        `${communicator.size}; give createDevice what connectMpi returns`,
    );
  }
  loading ??= load();
  return loading;
}

async function load(): Promise<Hypre> {
  const koffi = await import("koffi");
  const loaded = loadFirst(koffi);
  const bind = (name: string, signature: string): ((...values: Parameters<Call>) => number) => {
    const types = signature.replaceAll(" ", ", ").replaceAll("H", "uintptr_t");
    return loaded.func(`int ${name}(${types.replaceAll("*", "void *")})`);
  };
  const clearErrors = bind("HYPRE_ClearAllErrors", "");
  const checked = ([name, signature]: [string, string]): [string, Call] => {
    const call = bind(`HYPRE_${name}`, signature);
    const checkedCall: Call = (...parameters) => {
      const code = call(...parameters);
      if (code === 0) return;
      clearErrors();
      throw new MpiError(`HYPRE_${name} failed with code ${code}; use another preconditioner`);
    };
    return [name, checkedCall];
  };
  const calls = Object.fromEntries(Object.entries(signatures).map(checked)) as Hypre["calls"];
  const addressOf = (symbol: string): bigint => koffi.address(loaded.symbol(symbol));
  const world = handleFrom(bind("MPI_Comm_dup", "H *"), addressOf("ompi_mpi_comm_world"));
  // hypre does not look at what MPI returns.
  bind("MPI_Comm_set_errhandler", "H H")(world, addressOf("ompi_mpi_errors_are_fatal"));
  bind("HYPRE_Init", "")();
  requireNarrowIndices({ calls, world });
  return { calls, world };
}

function loadFirst(koffi: typeof import("koffi")): ReturnType<typeof koffi.load> {
  const named = process.env.TENEL_HYPRE_LIBRARY;
  const failures: string[] = [];
  for (const file of named ? [named] : files) {
    try {
      return koffi.load(file);
    } catch (error) {
      failures.push(`${file}: ${(error as Error).message}`);
    }
  }
  throw new MpiError(
    `hypre did not load (${failures.join("; ")}); install it, on Debian 12 as libhypre-2.26.0, ` +
      "or name its file in TENEL_HYPRE_LIBRARY",
  );
}

/** An index of 64 bits would also overwrite the second of two integers. */
function requireNarrowIndices({ calls, world }: Hypre): void {
  const vector = handleFrom(calls.IJVectorCreate, world, 0, 0);
  const [first, last] = [Int32Array.of(-1, -1), Int32Array.of(-1, -1)];
  calls.IJVectorGetLocalRange(vector, first, last);
  calls.IJVectorSetObjectType(vector, parallelCsr);
  calls.IJVectorDestroy(vector);
  if (first[1] === -1) return;
  throw new MpiError(
    "this hypre has 64-bit indices; name a build with 32-bit ones in TENEL_HYPRE_LIBRARY",
  );
}
