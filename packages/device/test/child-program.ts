/** A user's program, for tests that need a process of their own. It never calls `dispose`. */
import { createDevice } from "@tenel/device";

const device = await createDevice(JSON.parse(process.argv[2]));
const x = device.allocate("f64", 200_000);
const addIndex = (i, { x }) => {
  x[i] += i;
};
for (let step = 0; step < 3; step++) device.parallelFor(x.length, addIndex, { x });
const isRight = (await x.read()).every((value, i) => value === 3 * i);
const { backend, threads, description, fallbackReason } = device;
console.log(JSON.stringify({ isRight, backend, threads, description, fallbackReason }));
