// An ellipse relaxes at fixed perimeter and area, and grows a waist.
import { createDevice } from "@tenel/device";
import { WillmoreFlow } from "@tenel/level-set";
import { Grid } from "@tenel/ndarray";
import { simulate } from "@tenel/time-stepping";

const device = await createDevice();
const grid = new Grid({ min: [-2.4, -1.2], max: [2.4, 1.2], spacing: 0.08 });
const flow = new WillmoreFlow(device, grid, {
  level: (x, y) => (x / 2) ** 2 + (y / 0.5) ** 2 - 1,
  constraints: "initial",
});
const report = async (): Promise<void> => {
  const { energy, area, volume } = await flow.measure();
  const figures = [flow.time, energy, area, volume].map((value) => value.toFixed(4));
  console.log("t = %s: energy %s, perimeter %s, area %s", ...figures);
};
await simulate(flow, { end: 0.2, callbacks: [{ every: 0.05, atStart: true, run: report }] });
device.dispose();
