import { createDevice } from "@tenel/device";
import { LatticeFlow, periodic } from "@tenel/lbm";
import { Grid } from "@tenel/ndarray";
import { simulate } from "@tenel/time-stepping";
import { atLeast, atMost } from "../rows.ts";

const source = "exact: Boussinesq's series for a rectangular duct";
const [width, height] = [1, 1.5];
const kinematicViscosity = 0.1;
const acceleration = 1;

/** The solution of ν ∇²u = -a that is zero on the walls. */
function exactSpeed(y, z) {
  let speed = 0.5 * y * (width - y);
  for (let n = 1; n < 400; n += 2) {
    const k = (n * Math.PI) / width;
    const decay = (Math.exp(-k * z) + Math.exp(-k * (height - z))) / (1 + Math.exp(-k * height));
    speed -= (4 / (width * k ** 3)) * decay * Math.sin(k * y);
  }
  return (acceleration * speed) / kinematicViscosity;
}

/** The errors of the developed profile: the largest over the peak, and the relative L2 norm. */
async function errorsAt(device, sitesAcross) {
  const spacing = width / sitesAcross;
  const grid = new Grid({ min: [0, 0, 0], max: [spacing, width, height], spacing });
  const flow = new LatticeFlow(device, grid, {
    kinematicViscosity,
    referenceSpeed: 1,
    // The same relaxation time, 0.8, on every grid.
    timeStep: (0.1 * spacing ** 2) / kinematicViscosity,
    acceleration: [acceleration, 0, 0],
    boundaries: { xMin: periodic(), xMax: periodic() },
  });
  // The slowest transient falls by e in 0.7 s.
  await simulate(flow, { end: 10 });
  const speeds = await flow.field("velocity").components[0].read();
  flow.dispose();
  let [largest, squares, exactSquares] = [0, 0, 0];
  for (const [site, speed] of speeds.entries()) {
    const [, y, z] = grid.position(site);
    const exact = exactSpeed(y, z);
    largest = Math.max(largest, Math.abs(speed - exact));
    squares += (speed - exact) ** 2;
    exactSquares += exact ** 2;
  }
  const peak = exactSpeed(width / 2, height / 2);
  return { largest: largest / peak, l2: Math.sqrt(squares / exactSquares) };
}

/** Laminar flow along a duct of 1 by 1.5, driven by a body force. */
export default async function duct({ backend }) {
  const device = await createDevice({ backend });
  const errors = [];
  for (const sitesAcross of [8, 16, 32]) errors.push(await errorsAt(device, sitesAcross));
  device.dispose();
  const [coarse, middle, fine] = errors;
  return [
    atMost("largest error over the peak, 32 sites", fine.largest, 0.01, source),
    atMost("relative L2 error, 32 sites", fine.l2, 0.01, source),
    atLeast("order in L2, 8 to 16 sites", Math.log2(coarse.l2 / middle.l2), 1.8, source),
    atLeast("order in L2, 16 to 32 sites", Math.log2(middle.l2 / fine.l2), 1.8, source),
  ];
}
