/** Each rank brings one term of a sum. Run it alone, or with `mpirun -n 4`. */
import { createDevice } from "@tenel/device";
import { connectMpi } from "@tenel/mpi";

const device = await createDevice({ ...(await connectMpi()) });
const { communicator } = device;
const { rank, size } = communicator;

const total = Float64Array.of(rank + 1);
await communicator.allReduce(total, "sum");
if (rank === 0) console.log(`the numbers from 1 to ${size} add up to ${total[0]}`);
device.dispose();
