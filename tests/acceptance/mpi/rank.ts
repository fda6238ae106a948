/** What one rank does in the trial that its argument names. Rank 0 writes the outcome to a file. */
import { writeFileSync } from "node:fs";
import { Vector } from "@tenel/containers";
import { createDevice } from "@tenel/device";
import { connectMpi } from "@tenel/mpi";
import { applyStencil, Decomposition, DistributedArray, NDArray } from "@tenel/ndarray";

const job = await connectMpi();
const device = await createDevice({ ...job, backend: "wasm" });
const { communicator } = device;
const { rank, size } = communicator;

const diffuse = ([u]) => {
  let sum = -2 * u.rank * u.center;
  for (let axis = 0; axis < u.rank; axis++) sum += u.along(axis, -1) + u.along(axis, 1);
  return u.center + 0.1 * sum;
};

/** Twenty explicit steps of the heat equation from one wave, on 13 × 10 × 7 periodic sites. */
async function heat() {
  const shape = [13, 10, 7];
  const parts = size === 4 ? [2, 1, 2] : undefined;
  const cut = new Decomposition(shape, size, { parts, periodic: [true, true, true] });
  const u = new DistributedArray(device, "f64", cut, { halo: 1 });
  const [columns, rows] = u.local.shape;
  const start = Array.from({ length: u.local.size }, (_, at) => {
    const index = [at % columns, Math.floor(at / columns) % rows, Math.floor(at / columns / rows)];
    const turns = index.reduce((sum, i, axis) => sum + (u.begin[axis] + i) / shape[axis], 0);
    return Math.cos(2 * Math.PI * turns);
  });
  u.local.write(start);
  const next = NDArray.zeros(device, "f64", u.local.shape);
  for (let step = 0; step < 20; step++) {
    await u.exchangeHalo();
    applyStencil(next, [u.local], diffuse, {});
    u.local.assign(next);
  }
  return { norm: await new Vector(next.data).norm(2), values: [...((await u.gather()) ?? [])] };
}

/** Each rank sends every rank, itself too, a short and a long message. */
async function wrongElements() {
  const message = (from, to, length) => Int32Array.from({ length }, (_, i) => i + from - 9 * to);
  const transfers = Array.from({ length: size }, (_, other) =>
    [1, 300_000].map((length) => ({
      rank: other,
      send: message(rank, other, length),
      receive: new Int32Array(length),
    })),
  ).flat();
  const arrival = communicator.exchange(transfers);
  globalThis.gc();
  await arrival;
  const wrong = transfers.flatMap(({ rank: from, receive }) => [
    ...message(from, rank, receive.length).filter((value, i) => value !== receive[i]),
  ]);
  return reduce(wrong.length, "sum");
}

async function reduce(value, operation) {
  const values = Float64Array.of(value);
  await communicator.allReduce(values, operation);
  return values[0];
}

/** All but the last rank wait for it in vain. */
const deserted = (leave) => () => (rank === size - 1 ? leave() : reduce(0, "sum"));

const trials = {
  async sound() {
    const reduced = await Promise.all(["sum", "min", "max"].map((way) => reduce(rank + 1, way)));
    const { threads } = device;
    const wrong = await wrongElements();
    return { library: job?.library, size, threads, reduced, wrong, ...(await heat()) };
  },
  throws: deserted(() => Promise.reject(new Error("the last rank gives up"))),
  killed: deserted(() => process.kill(process.pid, "SIGKILL")),
  mismatched: () =>
    communicator.exchange([
      { rank: 1 - rank, send: new Int32Array(2 - rank), receive: new Int32Array(2) },
    ]),
};

const outcome = await trials[process.argv[2]]();
if (rank === 0) writeFileSync(process.argv[3], JSON.stringify(outcome ?? null));
device.dispose();
