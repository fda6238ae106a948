import type { Communicator } from "@tenel/device";

/** With the rows counted rank after rank: the first row of each rank, and then the total. */
export async function firstRows(communicator: Communicator, rows: number): Promise<Float64Array> {
  const starts = new Float64Array(communicator.size + 1).fill(rows, communicator.rank + 1);
  await communicator.allReduce(starts, "sum");
  return starts;
}
