import { createDevice } from "@tenel/device";
import { Grid } from "@tenel/ndarray";
import { SyntheticTurbulence } from "../../../packages/lbm/src/turbulence/synthetic-turbulence.ts";
import { withinAbsolute, withinRelative } from "../rows.ts";

const tunnel = { kineticEnergy: 0.01, lengthScale: 0.05, kinematicViscosity: 15.52e-6 };
const timeScale = 0.0625;
const stepsPerTimeScale = 4;
const sites = 48;

/** The share of k in the modes of equation G.10, with its misprint corrected, at each spacing. */
const modeSums = [
  [7.88e-3, 0.873],
  [15.8e-3, 0.827],
  [31.5e-3, 0.739],
];

/** The fluctuation on a side normal to x, by step, component and site. */
async function record(device, spacing, steps) {
  const max = [spacing, sites * spacing, sites * spacing];
  const turbulence = new SyntheticTurbulence(
    device,
    new Grid({ min: [0, 0, 0], max, spacing }),
    0,
    { ...tunnel, timeScale, timeStep: timeScale / stepsPerTimeScale, precision: "f32", seed: 1 },
  );
  const frames = [];
  for (let step = 0; step < steps; step++) {
    turbulence.advance(step);
    frames.push(await Promise.all(turbulence.fluctuation.map((part) => part.read())));
  }
  turbulence.dispose();
  return frames;
}

/** The mean of component a times component b, so many steps later and sites along y and z on. */
function covariance(frames, a, b, { later = 0, y = 0, z = 0 } = {}) {
  let [sum, count] = [0, 0];
  for (let step = 0; step + later < frames.length; step++) {
    const [here, there] = [frames[step][a], frames[step + later][b]];
    for (let k = 0; k + z < sites; k++) {
      for (let j = 0; j + y < sites; j++, count++) {
        sum += here[j + sites * k] * there[j + y + sites * (k + z)];
      }
    }
  }
  return sum / count;
}

function isotropyRows(frames, variance) {
  const source = "isotropy";
  const correlation = (a, b, apart) => covariance(frames, a, b, apart) / variance;
  const alike = (quantity, one, other) => withinAbsolute(quantity, one - other, 0, 0.02, source);
  return [
    ...[0, 1, 2].flatMap((a) => {
      const [name, next] = ["uvw"[a], "uvw"[(a + 1) % 3]];
      return [
        withinRelative(`variance of ${name} over the mean one`, correlation(a, a), 1, 0.05, source),
        alike(`correlation of ${name} and ${next}`, correlation(a, (a + 1) % 3), 0),
      ];
    }),
    alike(
      "v along y less w along z, 2 sites apart",
      correlation(1, 1, { y: 2 }),
      correlation(2, 2, { z: 2 }),
    ),
    alike(
      "u along y less v along z, 2 sites apart",
      correlation(0, 0, { y: 2 }),
      correlation(1, 1, { z: 2 }),
    ),
  ];
}

/** The generator of inflow fluctuations, with the wind tunnel's parameters. */
export default async function inflowTurbulence({ backend }) {
  const device = await createDevice({ backend });
  const rows = [];
  for (const [spacing, share] of modeSums) {
    const frames = await record(device, spacing, 800);
    const sum = (apart) => [0, 1, 2].reduce((all, a) => all + covariance(frames, a, a, apart), 0);
    const twiceEnergy = sum();
    rows.push(
      withinRelative(
        `energy at ${(spacing * 1000).toPrecision(3)} mm, in m²/s²`,
        twiceEnergy / 2,
        share * tunnel.kineticEnergy,
        0.05,
        "the sum of the modes, Klinkovský's dissertation, appendix G",
      ),
    );
    if (spacing !== modeSums[1][0]) continue;
    rows.push(...isotropyRows(frames, twiceEnergy / 3));
    for (const lag of [0.25, 1, 2]) {
      const measured = sum({ later: lag * stepsPerTimeScale }) / twiceEnergy;
      const quantity = `correlation after ${lag} T`;
      rows.push(withinAbsolute(quantity, measured, Math.exp(-lag), 0.02, "exact: exp(-t / T)"));
    }
  }
  device.dispose();
  return rows;
}
