/** The two binary interfaces of MPI. Their functions are alike, and their constants are not. */

/** An address in Open MPI, and a number in MPICH. */
export type Handle = number | bigint;

/** Each constant's symbol in Open MPI, and its value in MPICH. */
const constants = {
  world: ["ompi_mpi_comm_world", 0x44000000],
  noInfo: ["ompi_mpi_info_null", 0x1c000000],
  returnErrors: ["ompi_mpi_errors_return", 0x54000001],
  byte: ["ompi_mpi_byte", 0x4c00010d],
  double: ["ompi_mpi_double", 0x4c00080b],
  max: ["ompi_mpi_op_max", 0x58000001],
  min: ["ompi_mpi_op_min", 0x58000002],
  sum: ["ompi_mpi_op_sum", 0x58000003],
} as const;

type Handles = Readonly<Record<keyof typeof constants, Handle>>;

export interface Abi {
  readonly handleType: "uintptr_t" | "int";
  readonly HandleArray: BigUint64ArrayConstructor | Int32ArrayConstructor;
  readonly handles: Handles;
  /** MPI_COMM_TYPE_SHARED */
  readonly sharedMemory: number;
}

function handlesBy(choose: (symbol: string, value: number) => Handle): Handles {
  const entries = Object.entries(constants).map(([name, [symbol, value]]) => [
    name,
    choose(symbol, value),
  ]);
  return Object.fromEntries(entries);
}

export function openMpiAbi(addressOf: (symbol: string) => bigint): Abi {
  const handles = handlesBy(addressOf);
  return { handleType: "uintptr_t", HandleArray: BigUint64Array, handles, sharedMemory: 0 };
}

export function mpichAbi(): Abi {
  const handles = handlesBy((_, value) => value);
  return { handleType: "int", HandleArray: Int32Array, handles, sharedMemory: 1 };
}
