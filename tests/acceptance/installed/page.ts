// The flow between two plates, whose peak speed is g H² / 8ν = 1 m/s.
import { createDevice } from "@tenel/device";
import { LatticeFlow, periodic } from "@tenel/lbm";
import { Grid } from "@tenel/ndarray";
import { simulate } from "@tenel/time-stepping";

async function run() {
  const device = await createDevice({ backend: "wasm", threads: 2 });
  const flow = new LatticeFlow(device, new Grid({ min: [0, 0], max: [0.2, 1], spacing: 0.04 }), {
    kinematicViscosity: 0.05,
    referenceSpeed: 1,
    acceleration: [0.4, 0],
    boundaries: { xMin: periodic(), xMax: periodic() },
  });
  await simulate(flow, { end: 16 });
  const peak = Math.max(...(await flow.field("velocity").components[0].read()));
  return { peak, threads: device.threads };
}

const report = await run().catch((error) => ({ error: String(error.stack) }));
await fetch("/report", { method: "POST", body: JSON.stringify(report) });
