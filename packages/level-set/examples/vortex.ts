// A vortex draws a circle out into a comma, turns round at t = 1, and brings it back.
import { createDevice } from "@tenel/device";
import { LevelSetTransport } from "@tenel/level-set";
import { Grid } from "@tenel/ndarray";
import { simulate } from "@tenel/time-stepping";

const device = await createDevice();
const grid = new Grid({ min: [0, 0], max: [1, 1], spacing: 1 / 64 });
const transport = new LevelSetTransport(device, grid, {
  level: (x, y) => Math.hypot(x - 0.5, y - 0.75) - 0.15,
  velocity: (x, y, _z, t) => {
    const [a, b, strength] = [Math.PI * x, Math.PI * y, Math.cos((Math.PI * t) / 2)];
    return [
      -strength * Math.sin(a) ** 2 * Math.sin(2 * b),
      strength * Math.sin(b) ** 2 * Math.sin(2 * a),
    ];
  },
  maxTimeStep: 0.01,
});
const report = async (): Promise<void> => {
  const { area, volume } = await transport.measure();
  const figures = [transport.time, area, volume].map((value) => value.toFixed(4));
  console.log("t = %s: perimeter %s, area %s", ...figures);
};
await simulate(transport, { end: 2, callbacks: [{ every: 0.5, atStart: true, run: report }] });
device.dispose();
