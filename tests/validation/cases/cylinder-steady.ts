import { createDevice } from "@tenel/device";
import { simulate } from "@tenel/time-stepping";
import {
  coefficients,
  cylinderChannel,
  pressureDifference,
  published,
} from "../flow/cylinder-channel.ts";
import { withinRelative } from "../rows.ts";

const source = "Schäfer and Turek (1996), 2D-1, in its refined values";
const meanSpeed = 0.2;

/** The steady flow at Re 20. */
export default async function cylinderSteady({ backend, full }) {
  const sites = full ? 40 : 20;
  const device = await createDevice({ backend });
  const flow = cylinderChannel(device, meanSpeed, sites);
  // Sound from the start rings between the walls for long, and the lift is small enough to feel
  // it. So the forces are means over the last second.
  const samples = [];
  const run = async () => samples.push(await coefficients(flow, meanSpeed));
  await simulate(flow, { end: 14, callbacks: [{ from: 13, every: 0.01, run }] });
  const mean = (axis) => samples.reduce((sum, sample) => sum + sample[axis], 0) / samples.length;
  const pressure = await pressureDifference(flow);
  device.dispose();
  return [
    ["drag_coefficient", mean(0), 0.01],
    ["pressure_difference", pressure, 0.02],
    ["lift_coefficient", mean(1), 0.1],
  ].map(([key, measured, band]) => {
    const quantity = `${key.replace("_", " ")}, ${sites} sites across`;
    return withinRelative(quantity, measured, published("2D-1", key).refined, band, source);
  });
}
