import { createDevice } from "@tenel/device";
import { inflow, LatticeFlow, outflow } from "@tenel/lbm";
import { connectMpi } from "@tenel/mpi";
import { Grid } from "@tenel/ndarray";

// Steps the duct of the `lbm` benchmark, and prints its speed, memory and messages as JSON.
const { backend, precision, threads, rounds, parts } = JSON.parse(process.argv[2]);
const job = await connectMpi();
const traffic = { bytes: 0, messages: 0, reductions: 0 };
const communicator = job && {
  rank: job.communicator.rank,
  size: job.communicator.size,
  allReduce(values, operation) {
    traffic.reductions++;
    return job.communicator.allReduce(values, operation);
  },
  exchange(transfers) {
    traffic.messages += transfers.length;
    for (const { send } of transfers) traffic.bytes += send.byteLength;
    return job.communicator.exchange(transfers);
  },
};
const device = await createDevice({ backend, precision, threads, communicator });
const grid = new Grid({ min: [0, 0, 0], max: [1, 1, 1], spacing: 1 / 128 });
const flow = new LatticeFlow(device, grid, {
  kinematicViscosity: 1e-3,
  referenceSpeed: 1,
  boundaries: { xMin: inflow([1, 0, 0]), xMax: outflow() },
  parts,
});
const greatest = async (...values) => {
  const all = Float64Array.from(values);
  await job?.communicator.allReduce(all, "max");
  return [...all];
};

const stepsPerRound = 10;
let seconds = Infinity;
for (let round = 0; round < rounds; round++) {
  await greatest(0);
  const began = performance.now();
  for (let step = 0; step < stepsPerRound; step++) await flow.step();
  await device.finish();
  seconds = Math.min(seconds, ...(await greatest((performance.now() - began) / 1000)));
}
const perStep = Object.values(traffic).map((total) => total / flow.steps);
const [fieldBytes, bytes, messages, reductions] = await greatest(device.allocatedBytes, ...perStep);
const { components, share } = flow.field("velocity");
const speeds = await (share?.gather(components[0]) ?? components[0].read());
const outcome = {
  ...{ backend: device.backend, fieldBytes, bytes, messages, reductions },
  mlups: (stepsPerRound * grid.size) / seconds / 1e6,
  nearInflow: speeds[2 + 128 * (64 + 128 * 64)],
};
if (device.communicator.rank === 0) console.log(JSON.stringify(outcome));
device.dispose();
