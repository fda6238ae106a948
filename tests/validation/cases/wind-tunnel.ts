import { createDevice } from "@tenel/device";
import { simulate } from "@tenel/time-stepping";
import { atLeast, atMost } from "../rows.ts";
import { startTunnel } from "../tunnel-run.ts";

const regimes = "Klinkovský's dissertation, section 7.4";
const width = 0.0315;

/** The blocks' x, the ambient humidity's range (Table 7.3), and bounds on the second's wind. */
const experiments = [
  {
    name: "wind-tunnel-15cm",
    // The second block's own eddy is a few centimetres long here, and 15.75 mm does not resolve it.
    spacing: 0.007875,
    blocks: [-5.047, -5.197],
    ambient: [0.236, 0.28],
    most: 0.3,
  },
  { name: "wind-tunnel", blocks: [-5.197, -5.647], ambient: [0.23, 0.285] },
  { name: "wind-tunnel-105cm", blocks: [-5.197, -6.247], ambient: [0.217, 0.275], least: 0.7 },
];

/** The quick level keeps the spacing, but only the air around the blocks, and averages for 4 s. */
function cutDown([first, second]) {
  const [min, max] = [-7.397 + 0.01575 * Math.round((second + 7) / 0.01575), first + 0.4];
  return {
    "domain.min": [min, -0.189, 0],
    "domain.max": [max, 0.189, 0.378],
    "bodies.0.where": "z > 0.37",
    "boundaries.xMax.turbulence.modes": 500,
    "transport.mesh.min": [second - 0.25, -0.1, 0],
    "transport.mesh.max": [first + 0.2, 0.1, 0.3],
    time: { end: 6, averageFrom: 2 },
  };
}

/** On the centre plane: across the middle of the block's height before it, and its near wake. */
function probesAround(x, block) {
  const line = (at, heights) => heights.map((z) => [at, 0, z]);
  const heights = Array.from({ length: 12 }, (_, layer) => (layer + 0.5) * 0.01575);
  return [
    { name: `before${block}`, points: line(x + 2 * width, [0.07, 0.1, 0.13]) },
    {
      name: `behind${block}`,
      points: [0.75, 1, 1.5].flatMap((by) => line(x - by * width, heights)),
    },
  ];
}

async function summarise(device, { name, blocks, spacing = 0.01575 }, full) {
  const probes = blocks.flatMap(probesAround);
  const run = await startTunnel(device, name, {
    probes,
    "domain.spacing": spacing,
    ...(full ? {} : cutDown(blocks)),
  });
  const range = [Infinity, -Infinity];
  const watch = async () => {
    const [{ minHumidity, maxHumidity }] = (await run.sample()).vapor;
    range[0] = Math.min(range[0], minHumidity);
    range[1] = Math.max(range[1], maxHumidity);
  };
  const callbacks = [{ every: 0.1, atEnd: true, run: watch }];
  await simulate(run.model, { end: run.end, statistics: run.statistics, callbacks });
  const summary = await run.summary();
  run.dispose();
  return { ...summary, range };
}

function rowsOf({ name, ambient, least, most }, { probes, range, vaporBudget }, rounding) {
  const wind = (probe) => -probes[probe].reduce((sum, { mean }) => sum + mean.velocity[0], 0) / 3;
  const greatest = (probe, value) => Math.max(...probes[probe].map(({ mean }) => value(mean)));
  const { outflow, imbalance, divergence } = vaporBudget;
  const share = (term) => Math.abs(term / outflow.xMax);
  const second = [
    "wind before the second block over the first's",
    wind("before1") / wind("before0"),
  ];
  const bounded = "exact: the maximum principle";
  return [
    atLeast("least humidity", range[0], ambient[0] - rounding, bounded),
    atMost("greatest humidity", range[1], 1, bounded),
    atMost("budget's imbalance over the inflow", share(imbalance), rounding, "exact: conservation"),
    atMost(
      "divergence term over the inflow",
      share(divergence),
      0.01,
      "the flow is incompressible",
    ),
    ...["first", "second"].flatMap((block, at) => [
      atLeast(
        `reversed mean flow behind the ${block}, m/s`,
        greatest(`behind${at}`, ({ velocity }) => velocity[0]),
        0.008,
        regimes,
      ),
      atLeast(
        `greatest mean humidity behind the ${block}`,
        greatest(`behind${at}`, ({ humidity }) => humidity || 0),
        ambient[1],
        "a plume is moister than the soil",
      ),
    ]),
    ...(least ? [atLeast(...second, least, regimes)] : []),
    ...(most ? [atMost(...second, most, regimes)] : []),
  ].map((row) => ({ ...row, quantity: `${name}: ${row.quantity}` }));
}

/** What can be checked of the three experiments without their measurements. */
export default async function windTunnel({ backend, full }) {
  const device = await createDevice({ backend });
  const rounding = device.precision === "f64" ? 1e-9 : 1e-4;
  const rows = [];
  for (const each of experiments) {
    rows.push(...rowsOf(each, await summarise(device, each, full), rounding));
  }
  device.dispose();
  return rows;
}
