// A quarter of an ellipse keeps the area within it, while its length is steered to 4.4.
import { createDevice } from "@tenel/device";
import { Grid } from "@tenel/ndarray";
import { HybridModel } from "@tenel/phase-field";
import { simulate } from "@tenel/time-stepping";

const device = await createDevice();
const interfaceWidth = 0.06;
const quarter = new Grid({ min: [0, 0], max: [1.25, 0.75], spacing: 1 / 32 });
const model = new HybridModel(device, quarter, {
  initial: (x, y) => Math.tanh((0.45 - Math.hypot(x / 2, y)) / (Math.SQRT2 * interfaceWidth)),
  interfaceWidth,
  timeStep: 1e-5,
  areaPenalty: 300,
  area: 4.4,
  adaptive: true,
  mirrorImages: 4,
});
for (const end of [0, 0.002, 0.01]) {
  await simulate(model, { end });
  const { area, volume } = await model.measure();
  console.log(`t = ${end}: length ${area.toFixed(4)}, area within ${volume.toFixed(4)}`);
}
device.dispose();
