import { createDevice } from "@tenel/device";
import { LatticeFlow, wall } from "@tenel/lbm";
import { Grid } from "@tenel/ndarray";
import { simulate } from "@tenel/time-stepping";
import { planeField } from "../flow/fields.ts";
import { referenceTable } from "../flow/reference-data.ts";
import { atMost } from "../rows.ts";

const source = "Ghia, Ghia and Shin (1982), tables I and II";

/** At Re 1000 the table itself is 0.018 off near the right wall. */
const flows = [
  { reynolds: 100, band: 0.015, end: 20, sites: { quick: 64, full: 128 } },
  { reynolds: 1000, band: 0.025, end: 70, sites: { quick: 128, full: 256 } },
];

/** The largest differences from the table, of u on the vertical centre line and v on the other. */
async function differencesOf(flow, reynolds) {
  const velocity = await planeField(flow, "velocity");
  // The first and the last row are the walls' own velocities.
  const table = referenceTable("ghia1982_cavity.csv").slice(1, -1);
  const largest = (of) => Math.max(...table.map((row) => Math.abs(of(row))));
  return {
    u: largest((row) => velocity(0.5, row.y)[0] - row[`u_re${reynolds}`]),
    v: largest((row) => velocity(row.x, 0.5)[1] - row[`v_re${reynolds}`]),
  };
}

/** The steady flow in a unit square whose lid slides at 1 m/s. */
export default async function cavity({ backend, full }) {
  const device = await createDevice({ backend });
  const rows = [];
  for (const { reynolds, band, end, sites } of flows) {
    const across = full ? sites.full : sites.quick;
    const grid = new Grid({ min: [0, 0], max: [1, 1], spacing: 1 / across });
    const flow = new LatticeFlow(device, grid, {
      kinematicViscosity: 1 / reynolds,
      referenceSpeed: 1,
      boundaries: { yMax: wall([1, 0]) },
    });
    await simulate(flow, { end });
    for (const [name, difference] of Object.entries(await differencesOf(flow, reynolds))) {
      const quantity = `largest difference of ${name}, Re ${reynolds}, ${across}²`;
      rows.push(atMost(quantity, difference, band, source));
    }
    flow.dispose();
  }
  device.dispose();
  return rows;
}
