import { createDevice } from "@tenel/device";
import { convergenceRows } from "../suspension/convergence.ts";
import { carriedRows, obstacleRows, rippleRows, shearRows } from "../suspension/exact-motions.ts";
import { discRows, ellipseRows, printedAdhesionRows } from "../suspension/long-runs.ts";

/** `--full` goes on to the paper's t = 180 in the runs with a lowered adhesion. */
export default async function multipleVesicles({ backend, full }) {
  const device = await createDevice({ backend, precision: "f64" });
  const end = (quick) => (full ? 180 : quick);
  const rows = [
    ...(await convergenceRows(device)),
    ...(await printedAdhesionRows(device, 0.4)),
    ...(await discRows(device, end(2))),
    ...(await ellipseRows(device, { held: end(10), free: end(2) })),
    ...(await carriedRows(device)),
    ...(await rippleRows(device)),
    ...(await shearRows(device)),
    ...(await obstacleRows(device)),
  ];
  device.dispose();
  return rows;
}
