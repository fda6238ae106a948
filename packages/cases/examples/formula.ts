// Reads a formula, and evaluates it on the host and in a kernel.
import { type Formula, parseFormula } from "@tenel/cases";
import { createDevice, type KernelArray } from "@tenel/device";

const profile = parseFormula("4 * y * (1 - y) * min(t, 1)") as Formula;
console.log("On the host:", profile(0, 0.5, 0, 2));

const device = await createDevice();
const speeds = device.allocate("f32", 5);
const sample = (i: number, args: { speeds: KernelArray; profile: Formula }): void => {
  args.speeds[i] = args.profile(0, i / 4, 0, 2);
};
device.parallelFor(speeds.length, sample, { speeds, profile });
console.log("In a kernel:", await speeds.read());
device.dispose();
