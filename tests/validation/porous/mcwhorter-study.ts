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

/** Checks the reference solution, and then the errors on the first `count` meshes. */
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
  for (const level of levels[dimension].slice(0, count)) {
    const model = mcWhorterSunada(device, level);
    await simulate(model, { end });
    const values = await model.field("nonWettingSaturation").components[0].read();
    const { l1, l2 } = errorNorms(model.mesh, values, exact);
    const on = `${model.mesh.cellCount} cells, ${model.steps} steps`;
    const source = `1.2 × Table 4.${dimension} of Klinkovský's dissertation, ${level.cells} cells`;
    rows.push(
      atMost(`L1 error, ${on}`, l1, 1.2 * level.l1, source),
      atMost(`L2 error, ${on}`, l2, 1.2 * level.l2, source),
    );
    model.dispose();
  }
  device.dispose();
  return rows;
}
