// The demand on a gas main rises by a third. For a while, the gas in the pipe meets it.
import { createDevice } from "@tenel/device";
import { GasPipeline, RealGas } from "@tenel/gas-flow";
import { simulate } from "@tenel/time-stepping";

const device = await createDevice();
const main = new GasPipeline(device, {
  fluid: new RealGas({ molarMass: 0.0168, specificHeat: 2700, compressibilityFactor: 0.9 }),
  pipe: {
    length: 100e3,
    diameter: 1,
    frictionFactor: 0.01,
    heatTransferCoefficient: 2,
    ambientTemperature: 281,
  },
  initial: "steady",
  boundaries: {
    inlet: { pressure: 7.5e6, temperature: 313 },
    outlet: { massRate: (_x, _y, _z, t) => (t > 0 ? 320 : 240) },
  },
});
for (const hours of [1, 2, 4, 8]) {
  await simulate(main, { end: 3600 * hours });
  console.log(`After ${hours} h, ${-main.massBalance().outflowRate.inlet.toFixed(1)} kg/s enter`);
}
device.dispose();
