import { createDevice } from "@tenel/device";
import { LatticeFlow, periodic } from "@tenel/lbm";
import { Grid } from "@tenel/ndarray";
import { simulate } from "@tenel/time-stepping";
import { withinAbsolute, withinRelative } from "../rows.ts";

const source = "exact: v = A exp(-ν k² t) sin k(x - U t)";
const waveNumber = 2 * Math.PI;
const sides = ["xMin", "xMax", "yMin", "yMax", "zMin", "zMax"];

/** The amplitude and the phase of the wave that v makes along x. */
async function waveOf(flow) {
  const across = await flow.field("velocity").components[1].read();
  let [sine, cosine] = [0, 0];
  for (const [site, value] of across.entries()) {
    const [x] = flow.grid.position(site);
    sine += value * Math.sin(waveNumber * x);
    cosine += value * Math.cos(waveNumber * x);
  }
  return { amplitude: Math.hypot(sine, cosine), phase: Math.atan2(-cosine, sine), time: flow.time };
}

/** A shear wave of 64 sites, at rest and carried at 0.1 sites per step, the fastest we plan for. */
export default async function shearWave({ backend }) {
  const device = await createDevice({ backend });
  const spacing = 1 / 64;
  const grid = new Grid({ min: [0, 0, 0], max: [1, 2 * spacing, 2 * spacing], spacing });
  const rows = [];
  for (const kinematicViscosity of [1e-2, 1e-3]) {
    for (const speed of [0, 1]) {
      const flow = new LatticeFlow(device, grid, {
        kinematicViscosity,
        referenceSpeed: 1,
        initialVelocity: [speed, (x) => 0.05 * Math.sin(2 * Math.PI * x), 0],
        boundaries: Object.fromEntries(sides.map((side) => [side, periodic()])),
      });
      // The start is an equilibrium, without the wave's stress, so its first moments are left out.
      await simulate(flow, { end: 0.25 });
      const first = await waveOf(flow);
      await simulate(flow, { end: 2.5 });
      const last = await waveOf(flow);
      const elapsed = last.time - first.time;
      const measured = Math.log(first.amplitude / last.amplitude) / (waveNumber ** 2 * elapsed);
      const state = `${speed ? "carried" : "at rest"}, ν = ${kinematicViscosity}`;
      rows.push(withinRelative(`viscosity, ${state}`, measured, kinematicViscosity, 0.01, source));
      if (speed) {
        const turns = (last.phase - first.phase) / waveNumber - speed * elapsed;
        const lag = turns - Math.round(turns);
        rows.push(withinAbsolute(`lag in wavelengths, ${state}`, lag, 0, 0.002, source));
      }
      flow.dispose();
    }
  }
  device.dispose();
  return rows;
}
