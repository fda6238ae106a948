// Lets an ellipsoid with three different axes settle into a prolate vesicle.
import { createDevice } from "@tenel/device";
import { ellipsoidPatch, SplineMembrane } from "@tenel/parametric";
import { simulate } from "@tenel/time-stepping";

const device = await createDevice({ precision: "f64" });
const membrane = await SplineMembrane.create(device, ellipsoidPatch([1.6, 0.9, 0.6], 0.6));
const report = (): void => {
  const { energy, area } = membrane.measure();
  console.log(`t = ${membrane.time.toFixed(3)}: E = ${energy.toFixed(3)}, A = ${area.toFixed(9)}`);
};
await simulate(membrane, { end: 0.5, callbacks: [{ every: 0.1, atStart: true, run: report }] });
const { min, max } = membrane.surface().bounds;
console.log(`extent: ${max.map((high, axis) => (high - min[axis]).toFixed(3)).join(" × ")}`);
device.dispose();
