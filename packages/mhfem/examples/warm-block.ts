// Heat spreads from a warm block into a cold plate, whose left edge is held at 0 °C.
import { createDevice } from "@tenel/device";
import { fixedValue, MixedHybridModel } from "@tenel/mhfem";
import { simulate } from "@tenel/time-stepping";
import { boxMesh, gradedAxis } from "@tenel/unstructured-mesh";

const intervals = [{ min: 0.4, max: 0.6, spacing: 0.01 }];
const axis = gradedAxis({ min: 0, max: 1, spacing: 0.05, intervals });
const mesh = boxMesh([axis, axis], { holes: { block: { min: [0.4, 0.4], max: [0.6, 0.6] } } });

const device = await createDevice();
const boundaries = { block: fixedValue(80), xMin: fixedValue(0) };
const plate = new MixedHybridModel(device, mesh, {
  equations: [{ name: "temperature", unit: "°C", diffusivity: 1e-4, boundaries }],
  timeStep: 10,
});
await simulate(plate, { end: 600 });

const temperature = await plate.field("temperature").components[0].read();
const { amount, outflow } = await plate.budget("temperature");
console.log(`At (0.7, 0.5): ${temperature[mesh.locate([0.7, 0.5])].toFixed(1)} °C`);
console.log(`In from the block: ${(-outflow.block).toFixed(3)} K m²`);
console.log(`Out through the edge: ${outflow.xMin.toFixed(3)}; stored: ${amount.toFixed(3)}`);
device.dispose();
