/** The plane benchmarks of Schäfer and Turek (1996): a cylinder just off the middle of a channel. */
import { portable } from "@tenel/device";
import { sphere } from "@tenel/geometry";
import { inflow, LatticeFlow, outflow } from "@tenel/lbm";
import { Grid } from "@tenel/ndarray";
import { planeField } from "./fields.ts";
import { referenceTable } from "./reference-data.ts";

export const diameter = 0.1;

/** The paper's interval for a quantity, its middle, and the later exact value if there is one. */
export function published(benchmark, quantity) {
  const { lower, upper, refined } = referenceTable("schafer_turek1996.csv").find(
    (row) => row.case === benchmark && row.quantity === quantity,
  );
  return { middle: (lower + upper) / 2, halfWidth: (upper - lower) / 2, refined };
}

/** `sites` across the cylinder must be a multiple of 10, for the channel to keep its width. */
export function cylinderChannel(device, meanSpeed, sites) {
  const spacing = diameter / sites;
  const peak = 1.5 * meanSpeed;
  const profile = portable(
    { peak },
    ({ peak }) =>
      (_x, y) =>
        (4 * peak * y * (0.41 - y)) / 0.41 ** 2,
  );
  return new LatticeFlow(device, new Grid({ min: [0, 0], max: [2.2, 0.41], spacing }), {
    kinematicViscosity: 1e-3,
    referenceSpeed: peak,
    initialVelocity: [profile, 0],
    boundaries: { xMin: inflow([profile, 0]), xMax: outflow() },
    bodies: { cylinder: sphere([0.2, 0.2], diameter / 2) },
  });
}

/** Of the drag and the lift. */
export async function coefficients(flow, meanSpeed) {
  return (await flow.force("cylinder")).map((part) => (2 * part) / (meanSpeed ** 2 * diameter));
}

/** Front less back. Each is carried on to the wall by a parabola through three columns of sites. */
export async function pressureDifference(flow) {
  const pressure = await planeField(flow, "pressure");
  const atWall = (way) =>
    [15 / 8, -10 / 8, 3 / 8].reduce((sum, weight, column) => {
      const distance = diameter / 2 + (column + 0.5) * flow.grid.spacing;
      return sum + weight * pressure(0.2 + way * distance, 0.2)[0];
    }, 0);
  return atWall(-1) - atWall(1);
}
