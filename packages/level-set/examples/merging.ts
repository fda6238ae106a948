// Two discs grow against their curvature, touch, and become one curve.
import { createDevice } from "@tenel/device";
import { contour } from "@tenel/geometry";
import { CurvatureFlow } from "@tenel/level-set";
import { Grid } from "@tenel/ndarray";
import { simulate } from "@tenel/time-stepping";

const device = await createDevice();
const grid = new Grid({ min: [-2, -1.2], max: [2, 1.2], spacing: 0.04 });
const flow = new CurvatureFlow(device, grid, {
  law: "mean-curvature",
  level: (x, y) => Math.hypot(Math.abs(x) - 0.7, y) - 0.5,
  normalSpeed: 4,
  landEvery: 0.03,
});

/** Each line of the contour either joins two chains of points, or closes one. */
async function countCurves(): Promise<number> {
  const lines = contour(grid, await flow.field("level").components[0].read());
  if (!lines) return 0;
  const chain = Array.from({ length: lines.pointCount }, (_, point) => point);
  const endOf = (point: number): number => (chain[point] === point ? point : endOf(chain[point]));
  for (let line = 0; line < lines.cellCount; line++) {
    chain[endOf(lines.connectivity[2 * line])] = endOf(lines.connectivity[2 * line + 1]);
  }
  return chain.filter((next, point) => next === point).length;
}

const run = async (): Promise<void> => {
  console.log("t = %s: curves %d", flow.time.toFixed(2), await countCurves());
};
await simulate(flow, { end: 0.15, callbacks: [{ every: 0.03, atStart: true, run }] });
device.dispose();
