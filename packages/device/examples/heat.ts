// Diffuses a sine wave along a rod with a kernel, and compares its decay with the exact one.
import { createDevice, type KernelArray, portable } from "@tenel/device";

interface Step {
  readonly from: KernelArray;
  readonly to: KernelArray;
  /** Diffusivity × time step / spacing². */
  readonly rate: number;
}

const curvature = (u: KernelArray, i: number): number => u[i - 1] - 2 * u[i] + u[i + 1];

// A kernel reaches other functions through its scope. The ends of the rod stay at zero.
const diffuse = portable(
  { curvature },
  ({ curvature }) =>
    (i: number, { from, to, rate }: Step) => {
      if (i > 0 && i < from.length - 1) to[i] = from[i] + rate * curvature(from, i);
    },
);

const [intervals, steps, rate] = [100, 2000, 0.25];
const wave = Array.from({ length: intervals + 1 }, (_, i) => Math.sin((Math.PI * i) / intervals));

const device = await createDevice();
let from = device.upload(device.precision, wave);
let to = device.allocate(device.precision, wave.length);
for (let step = 0; step < steps; step++) {
  device.parallelFor(wave.length, diffuse, { from, to, rate });
  [from, to] = [to, from];
}

const middle = (await from.read())[intervals / 2];
const exact = Math.exp((-(Math.PI ** 2) * rate * steps) / intervals ** 2);
console.log(`${device.backend}: ${device.description}`);
console.log(`middle of the rod: ${middle.toFixed(4)}, exact: ${exact.toFixed(4)}`);
device.dispose();
