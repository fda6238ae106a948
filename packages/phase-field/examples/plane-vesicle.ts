import { createDevice } from "@tenel/device";
import { Grid } from "@tenel/ndarray";
import { ConstrainedMembrane } from "@tenel/phase-field";
import { simulate } from "@tenel/time-stepping";

// A rectangle with round ends relaxes to the closed curve of least bending energy.
const [halfLength, radius] = [0.87, 0.45];
const device = await createDevice({ backend: "wasm", threads: 1 });
const grid = new Grid({ min: [-2, -1.2], max: [2, 1.2], spacing: 0.08 });
const membrane = new ConstrainedMembrane(device, grid, {
  interfaceWidth: 0.1,
  distance: (x, y) => Math.hypot(Math.max(0, Math.abs(x) - halfLength), y) - radius,
  area: 4 * halfLength + 2 * Math.PI * radius,
  volume: 4 * halfLength * radius + Math.PI * radius ** 2,
});
for (const end of [0, 0.01, 0.1]) {
  await simulate(membrane, { end });
  const { energy, area, volume } = await membrane.measure();
  console.log(
    `t = ${end}: energy ${energy.toFixed(3)}, length ${area.toFixed(3)}, area ${volume.toFixed(3)}`,
  );
}
device.dispose();
