import { createDevice } from "@tenel/device";
import { simulate } from "@tenel/time-stepping";
import { coefficients, cylinderChannel, diameter, published } from "../flow/cylinder-channel.ts";
import { withinAbsolute, withinRelative } from "../rows.ts";

const source = "Schäfer and Turek (1996), 2D-2, the middle of its interval";
const meanSpeed = 1;

/** From the times at which the lift rises through zero. It is NaN if there are not two. */
function frequencyOf(history) {
  const times = history.slice(1).flatMap(({ time, lift }, at) => {
    const before = history[at];
    if (!(before.lift < 0 && lift >= 0)) return [];
    return time - (lift * (time - before.time)) / (lift - before.lift);
  });
  return (times.length - 1) / (times.at(-1) - times[0]);
}

/** The vortex street at Re 100, over three periods once it has settled. */
export default async function cylinderShedding({ backend, full }) {
  const sites = full ? 40 : 30;
  const device = await createDevice({ backend });
  const flow = cylinderChannel(device, meanSpeed, sites);
  const history = [];
  const run = async () => {
    const [drag, lift] = await coefficients(flow, meanSpeed);
    history.push({ time: flow.time, drag, lift });
  };
  await simulate(flow, { end: 6, callbacks: [{ from: 5, every: 0.003, run }] });
  device.dispose();
  const { middle, halfWidth } = published("2D-2", "strouhal_number");
  const strouhal = (frequencyOf(history) * diameter) / meanSpeed;
  const peakRow = (force, band) =>
    withinRelative(
      `peak ${force} coefficient, ${sites} sites across`,
      Math.max(...history.map((sample) => sample[force])),
      published("2D-2", `max_${force}_coefficient`).middle,
      band,
      source,
    );
  return [
    withinAbsolute(`Strouhal number, ${sites} sites across`, strouhal, middle, halfWidth, source),
    peakRow("drag", 0.02),
    peakRow("lift", 0.04),
  ];
}
