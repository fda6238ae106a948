import { createDevice } from "@tenel/device";
import { simulate } from "@tenel/time-stepping";
import { provideGpu } from "../../support/chromium.ts";
import { atLeast, atMost } from "../rows.ts";
import { coarseTunnel, startTunnel } from "../tunnel-run.ts";

const source = "the native back end";

/** The fields before and after, and the longest array that the time loop read back. */
async function runOn(backend) {
  const device = await createDevice({ backend });
  const run = await startTunnel(device, "wind-tunnel", coarseTunnel);
  const read = async (name) => {
    const parts = await Promise.all(run.model.field(name).components.map((it) => it.read()));
    return parts.flatMap((part) => [...part]);
  };
  const fields = async () => ({
    velocity: await read("velocity"),
    humidity: await read("humidity"),
  });
  const before = await fields();
  const arrays = Object.getPrototypeOf(run.model.field("pressure").components[0]);
  const { read: readArray } = arrays;
  let longestRead = 0;
  arrays.read = function () {
    longestRead = Math.max(longestRead, this.length);
    return readArray.call(this);
  };
  try {
    await simulate(run.model, { end: run.end, statistics: run.statistics });
  } finally {
    arrays.read = readArray;
  }
  const after = await fields();
  device.dispose();
  return { before, after, longestRead };
}

const distance = (one, other) =>
  one.reduce((largest, value, at) => Math.max(largest, Math.abs(value - other[at])), 0);

/** Differences are the largest at any site or cell, over the largest change of the field. */
export default async function backendsAgree({ backend }) {
  await provideGpu();
  const native = await runOn("native");
  const changeOf = (name) => distance(native.after[name], native.before[name]);
  const rows = [
    atLeast("change of the velocity, m/s", changeOf("velocity"), 0.1, "the blocks make wakes"),
    atLeast("change of the humidity", changeOf("humidity"), 0.001, "the blocks give off vapor"),
  ];
  for (const other of backend && backend !== "native" ? [backend] : ["wasm", "webgpu"]) {
    const { after, longestRead } = await runOn(other);
    for (const name of Object.keys(after)) {
      const difference = distance(after[name], native.after[name]) / changeOf(name);
      rows.push(atMost(`difference of the ${name} on ${other}`, difference, 1e-3, source));
    }
    rows.push(atMost(`most values read at once on ${other}`, longestRead, 64, "no field is read"));
  }
  return rows;
}
