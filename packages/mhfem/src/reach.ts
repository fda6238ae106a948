import type { Communicator } from "@tenel/device";
import type { Mesh } from "@tenel/unstructured-mesh";

/** Marks in `isReached` the cells that a path through faces joins to the given ones. */
export function flood({ faces }: Mesh, isReached: Float64Array, pending: number[]): void {
  const { cells, ofCells } = faces;
  for (let cell = pending.pop(); cell !== undefined; cell = pending.pop()) {
    if (cell < 0 || isReached[cell]) continue;
    isReached[cell] = 1;
    for (let k = ofCells.offsets[cell]; k < ofCells.offsets[cell + 1]; k++) {
      const face = ofCells.connectivity[k];
      pending.push(cells[2 * face] + cells[2 * face + 1] - cell);
    }
  }
}

/** For each owned cell, 1 if a path joins it to a cell that any rank gives. All ask together. */
export async function reachedCells(
  communicator: Communicator,
  mesh: Mesh,
  seeds: readonly number[],
): Promise<Float64Array> {
  const isReached = new Float64Array(mesh.cellCount);
  for (let pending = [...seeds], hasNews = true; hasNews; ) {
    flood(mesh, isReached, pending);
    if (!mesh.piece) break;
    const told = await withOwnersValues(communicator, mesh, isReached);
    pending = [];
    for (let cell = mesh.ownedCellCount; cell < mesh.cellCount; cell++) {
      if (told[cell] > isReached[cell]) pending.push(cell);
    }
    const news = Float64Array.of(pending.length);
    await communicator.allReduce(news, "max");
    hasNews = news[0] > 0;
  }
  return isReached.subarray(0, mesh.ownedCellCount);
}

/** A copy of cell values on the host, in which each ghost has its owner's. All ask together. */
export async function withOwnersValues(
  communicator: Communicator,
  { piece }: Mesh,
  values: ArrayLike<number>,
): Promise<Float64Array> {
  const copy = new Float64Array(values);
  const links = piece?.cells.links ?? [];
  const transfers = links.map(({ rank, send, receive }) => ({
    rank,
    send: Float64Array.from(send, (cell) => values[cell]),
    receive: new Float64Array(receive.length),
  }));
  await communicator.exchange(transfers);
  for (const [k, { receive }] of links.entries()) {
    for (const [i, cell] of receive.entries()) copy[cell] = transfers[k].receive[i];
  }
  return copy;
}
