import { createDevice } from "@tenel/device";
import { slip } from "@tenel/navier-stokes";
import { Grid } from "@tenel/ndarray";
import { simulate } from "@tenel/time-stepping";
import { DropFlow } from "@tenel/vesicle";
import { referenceTable } from "../flow/reference-data.ts";
import { atMost, withinAbsolute, withinRelative } from "../rows.ts";

const source = "Hysing et al. (2009), case 1, MooNMD";

export default async function risingBubble({ backend, full }) {
  const reference = referenceTable("hysing2009_case1.csv").find(({ code }) => code === "MooNMD");
  const device = await createDevice({ backend });
  try {
    // The quick level holds the left half, with a plane of symmetry through the bubble.
    const [width, spacing] = full ? [1, 1 / 128] : [0.5, 1 / 80];
    const drop = new DropFlow(device, new Grid({ min: [0, 0], max: [width, 2], spacing }), {
      level: (x, y) => Math.hypot(x - 0.5, y - 0.5) - 0.25,
      inside: { density: 100, dynamicViscosity: 1 },
      outside: { density: 1000, dynamicViscosity: 10 },
      surfaceTension: 24.5,
      acceleration: [0, -0.98],
      boundaries: { xMin: slip(), xMax: slip() },
    });
    const history = [];
    const run = async () => history.push({ time: drop.time, ...(await drop.measure()) });
    await simulate(drop, {
      end: 3,
      callbacks: [{ every: 0.005, atStart: true, atEnd: true, run }],
    });
    const flattest = history.reduce((a, b) => (b.sphericity < a.sphericity ? b : a));
    const fastest = history.reduce((a, b) => (b.velocity[1] > a.velocity[1] ? b : a));
    const last = history.at(-1);
    const height = last.center[1] - (last.time - 3) * last.velocity[1];
    const worst = (of) => Math.max(...history.map((now) => Math.abs(of(now))));
    const loss = (now) => 1 - now.volume / (Math.PI / 16);
    const near = (quantity, value, key) =>
      withinRelative(quantity, value, reference[key], 0.01, source);
    const when = (quantity, { time }, key) =>
      withinAbsolute(quantity, time, reference[key], 0.05, source);
    return [
      near("least circularity", flattest.sphericity, "min_circularity"),
      when("its time", flattest, "t_min_circularity"),
      near("greatest rise velocity", fastest.velocity[1], "max_rise_velocity"),
      when("its time", fastest, "t_max_rise_velocity"),
      near("height of the centroid at t = 3", height, "centroid_y_at_t3"),
      atMost("largest loss of volume", worst(loss), 1e-3, "exact: none"),
      atMost(
        "largest loss with all that was put back",
        worst((now) => loss(now) + now.volumeCorrection),
        1e-3,
        "exact: none",
      ),
    ];
  } finally {
    device.dispose();
  }
}
