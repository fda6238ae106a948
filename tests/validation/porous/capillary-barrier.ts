/** Section 5.4 of Klinkovský (2016): a dense liquid sinks through a column with a fine layer. */
import { TwoPhaseFlow } from "@tenel/mhfem";
import { boxMesh, gradedAxis } from "@tenel/unstructured-mesh";
import { atLeast, atMost, withinRelative } from "../rows.ts";
import { materialOf, sand } from "./sands.ts";

const [speed, end, cells] = [3.57e-5, 1650, 100];
/** The layer's top and the column's length are the benchmark's usual ones; the paper lost them. */
const [top, bottom] = [29, 69];

async function sink(device, timeStep, conservative) {
  const mesh = boxMesh([gradedAxis({ min: 0, max: 0.5, spacing: 0.5 / cells })]);
  const model = new TwoPhaseFlow(device, mesh, {
    wetting: { density: 1000, dynamicViscosity: 1e-3 },
    nonWetting: { density: 1400, dynamicViscosity: 1e-3 },
    materials: [
      { ...materialOf(sand("E")), where: (x) => x > 0.145 && x < 0.345 },
      materialOf(sand("D")),
    ],
    gravity: [9.81],
    initial: { pressure: (x) => 2e5 - 9810 * (0.5 - x), wettingSaturation: 1 },
    boundaries: {
      xMin: { nonWetting: { volumeFlux: -speed } },
      xMax: { wetting: { pressure: 2e5 }, wettingSaturation: 1 },
    },
    timeStep,
    conservative,
  });
  const read = (name) => model.field(name).components[0].read();
  // p_c at the centre of the layer's first cell, if the pool above reached down to there.
  const push = async () =>
    (await read("nonWettingPressure"))[top - 1] +
    (1400 * 9.81 * 0.5) / cells -
    (await read("wettingPressure"))[top];
  let [pushOnEntry, lateSteps] = [undefined, 0];
  for (let step = 0; step < Math.round(end / timeStep); step++) {
    await model.step();
    if (pushOnEntry !== undefined) continue;
    if ((await read("nonWettingSaturation"))[top] > 1e-9) pushOnEntry = await push();
    else if ((await push()) > sand("E").entryPressure) lateSteps++;
  }
  const saturations = await read("nonWettingSaturation");
  const { nonWetting } = await model.massBalance();
  model.dispose();
  return { pushOnEntry, lateSteps, saturations, volume: nonWetting.mass / 1400 };
}

/** The largest step against the trend: S_n rises towards the layer, and falls in and below it. */
function largestWiggle(saturations) {
  let largest = 0;
  for (let cell = 1; cell < cells; cell++) {
    if (cell === top || cell === bottom) continue;
    const rise = saturations[cell] - saturations[cell - 1];
    largest = Math.max(largest, cell < top ? -rise : rise);
  }
  return largest;
}

export async function barrierRows(device) {
  const { pushOnEntry, lateSteps, saturations, volume } = await sink(device, 2, true);
  const [coarse, fine] = [await sink(device, 5, false), await sink(device, 2.5, false)];
  const injected = "exact: what was injected";
  const limit = 2 * fine.volume - coarse.volume;
  const entry = "exact: the layer's entry pressure";
  return [
    withinRelative("barrier: stored volume", volume, speed * end, 1e-4, injected),
    withinRelative(
      "barrier: the same, published scheme, τ → 0",
      limit,
      speed * end,
      2e-3,
      injected,
    ),
    withinRelative("barrier: p_c when the liquid enters", pushOnEntry, 1324, 0.01, entry),
    // A step takes its upwind sides from the one before.
    atMost("barrier: steps that it holds above that", lateSteps, 1, entry),
    atLeast("barrier: S_n below the layer", saturations[bottom], 0.01, "Klinkovský (2016), 5.4"),
    atMost("barrier: largest oscillation of S_n", largestWiggle(saturations), 1e-6, "monotone"),
  ];
}
