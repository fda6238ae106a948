/** Samples a function, measures it with reductions, and counts its values into bins. */
import { Scan, sortByKey, Vector } from "@tenel/containers";
import { atomicAdd, createDevice, type KernelArray, portable } from "@tenel/device";

const device = await createDevice();
const x = Vector.from(
  device,
  device.precision,
  Array.from({ length: 100_000 }, (_, i) => (i + 0.5) / 100_000),
);
const y = Vector.zeros(device, device.precision, x.length);
y.assign(x.times(Math.PI).map((angle) => Math.sin(angle)));
console.log("mean of sin πx, which is 2/π:", (await y.sum()) / y.length);
console.log("its peak:", await y.argMax());

const tally = portable({ atomicAdd }, ({ atomicAdd }) => {
  return (i: number, { y, bins }: Record<string, KernelArray>): void => {
    atomicAdd(bins, Math.min(bins.length - 1, Math.floor(y[i] * bins.length)), 1);
  };
});
const bins = device.allocate("i32", 4);
device.parallelFor(y.length, tally, { y, bins });
new Scan(device, "i32").inclusive(bins, bins);
console.log("samples up to 1/4, 1/2, 3/4 and 1:", await bins.read());

sortByKey(y.array, [x.array]);
console.log("median, which is √½:", (await y.view(50_000, 50_001).read())[0]);
device.dispose();
