import { type Communicator, firstRows } from "@tenel/device";
import { type Triplets, toHostMatrix } from "../matrices/host-matrix.ts";
import type { CsrData } from "../matrices/pattern.ts";
import { requireCount } from "../solver-error.ts";

/**
 * Turns this rank's rows of a square matrix into its part of a distributed one, with ghost columns
 * and links. Each rank holds the rows after those of the rank before. It counts them from 0, and
 * their columns as the whole matrix does. All ranks must call this together.
 */
export async function distributeRows(
  communicator: Communicator,
  data: CsrData | Triplets,
): Promise<CsrData> {
  const { rank, size } = communicator;
  const { rows } = data;
  requireCount("rows", rows, 0);
  const starts = await firstRows(communicator, rows);
  const { offsets, columnIndices, values } = toHostMatrix({ ...data, columns: starts[size] });
  const first = starts[rank];
  const isGhost = (column: number): boolean => column < first || column >= first + rows;
  const ghosts = Int32Array.from(new Set(columnIndices.filter(isGhost))).sort();
  const places = new Map(Array.from(ghosts, (column, at) => [column, rows + at]));
  const local = (column: number): number => places.get(column) ?? column - first;

  const wanted = Array.from({ length: size }, (_, owner) =>
    ghosts.filter((column) => column >= starts[owner] && column < starts[owner + 1]),
  );
  const counts = wanted.map(({ length }, other) => ({
    rank: other,
    send: Int32Array.of(length),
    receive: new Int32Array(1),
  }));
  await communicator.exchange(counts);
  const requests = counts
    .map(({ rank, receive }) => ({ rank, send: wanted[rank], receive: new Int32Array(receive[0]) }))
    .filter(({ send, receive }) => send.length + receive.length > 0);
  await communicator.exchange(requests);
  const links = requests.map(({ rank, send, receive }) => ({
    rank,
    send: receive.map(local),
    receive: send.map(local),
  }));
  const shape = { rows, columns: rows + ghosts.length, ghostColumns: ghosts.length, links };
  const precision = "precision" in data ? data.precision : undefined;
  return { ...shape, precision, offsets, columnIndices: columnIndices.map(local), values };
}
