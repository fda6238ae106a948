import { createDevice } from "@tenel/device";
import { simulate } from "@tenel/time-stepping";
import { atMost, withinAbsolute } from "../rows.ts";
import { end, exactSaturation, levels, mcWhorterSunada } from "./mcwhorter-sunada.ts";
import { bisect } from "./self-similar.ts";

/** By radial finite volumes: S_n at r = 0.1 to 0.6 m, and the radius where it is 0.1. */
const profiles = {
  2: { saturations: [0.7176, 0.6525, 0.5958, 0.537, 0.4649, 0.3439], front: 0.655 },
  3: { saturations: [0.8451, 0.7429, 0.6621, 0.5877, 0.5075, 0.3964], front: 0.681 },
};

/** Barycentric weights that fill a simplex evenly: the gaps in sorted Kronecker points. */
function samplesOf(dimension, count) {
  const ratio = dimension === 2 ? 1.324717957244746 : 1.220744084605759;
  return Array.from({ length: count }, (_, k) => {
    const point = Array.from({ length: dimension }, (_, a) => (0.5 + k / ratio ** (a + 1)) % 1);
    const cuts = [0, ...point.sort((a, b) => a - b), 1];
    return cuts.slice(1).map((cut, i) => cut - cuts[i]);
  });
}

/** (4.54), for values that are constant in each simplex. */
export function errorNorms(mesh, values, exact) {
  const { points, connectivity } = mesh.data;
  const corners = mesh.dimension + 1;
  const samples = samplesOf(mesh.dimension, 400);
  let [l1, l2] = [0, 0];
  for (const [cell, measure] of mesh.cellGeometry.measures.entries()) {
    for (const weights of samples) {
      let [x, y, z] = [0, 0, 0];
      for (let k = 0; k < corners; k++) {
        const at = 3 * connectivity[corners * cell + k];
        x += weights[k] * points[at];
        y += weights[k] * points[at + 1];
        z += weights[k] * points[at + 2];
      }
      const error = Math.abs(values[cell] - exact(Math.sqrt(x * x + y * y + z * z)));
      l1 += (measure * error) / samples.length;
      l2 += (measure * error * error) / samples.length;
    }
  }
  return { l1, l2: Math.sqrt(l2) };
}

async function levelRows(device, level, exact, conservative) {
  // The paper's tolerance of 1e-11 gives the same errors, and takes longer.
  const model = mcWhorterSunada(device, level, { conservative, solver: { tolerance: 1e-7 } });
  await simulate(model, { end });
  const values = await model.field("nonWettingSaturation").components[0].read();
  const { mesh, steps } = model;
  model.dispose();
  const { l1, l2 } = errorNorms(mesh, values, exact);
  const on = `${mesh.cellCount} cells, ${steps} steps${conservative ? ", conservative" : ""}`;
  const source = `1.2 × Klinkovský's dissertation, Table 4.${mesh.dimension}, ${level.cells} cells`;
  return [
    atMost(`L1 error, ${on}`, l1, 1.2 * level.l1, source),
    atMost(`L2 error, ${on}`, l2, 1.2 * level.l2, source),
  ];
}

/**
 * Checks the reference solution, the published scheme on the first `count` meshes, and the
 * conservative one on the first two.
 */
export async function mcWhorterStudy(backend, dimension, count) {
  const exact = exactSaturation(dimension);
  const { saturations, front } = profiles[dimension];
  const gap = Math.max(...saturations.map((value, i) => Math.abs(exact((i + 1) / 10) - value)));
  const ourFront = bisect((radius) => exact(radius) < 0.1, 0, 1);
  const other = "radial finite volumes";
  const rows = [
    atMost("semi-analytical S_n, largest gap at six radii", gap, 5e-4, other),
    withinAbsolute("semi-analytical radius of S_n = 0.1", ourFront, front, 5e-4, other),
  ];
  const device = await createDevice({ backend, precision: "f64" });
  for (const [index, level] of levels[dimension].slice(0, count).entries()) {
    rows.push(...(await levelRows(device, level, exact, false)));
    if (index < 2) rows.push(...(await levelRows(device, level, exact, true)));
  }
  device.dispose();
  return rows;
}
