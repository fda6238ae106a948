import { createDevice } from "@tenel/device";
import { convergenceRows } from "../suspension/convergence.ts";
import { carriedRows, obstacleRows, rippleRows, shearRows } from "../suspension/exact-motions.ts";
import { discRows, ellipseRows } from "../suspension/long-runs.ts";

/** `--full` takes the paper's 18,000 steps in each long run. */
export default async function multipleVesicles({ backend, full }) {
  const device = await createDevice({ backend, precision: "f64" });
  const steps = (quick) => (full ? 18_000 : quick);
  const rows = [
    ...(await convergenceRows(device)),
    ...(await discRows(device, steps(200))),
    ...(await ellipseRows(device, { held: steps(1000), free: steps(200) })),
    ...(await carriedRows(device)),
    ...(await rippleRows(device)),
    ...(await shearRows(device)),
    ...(await obstacleRows(device)),
  ];
  device.dispose();
  return rows;
}
