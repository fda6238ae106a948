import { createDevice } from "@tenel/device";
import { cycleRows, errorRows } from "../osmotic/convergence.ts";
import { flatRows, growthRows, shrinkageRows } from "../osmotic/end-states.ts";

/** `--full` adds a finer grid to both tables, and the paper's runs of growth and shrinkage. */
export default async function osmoticVesicle({ backend, full }) {
  const device = await createDevice({ backend, precision: "f64" });
  const grids = full ? [128, 256, 512] : [128, 256];
  const rows = [
    ...(await errorRows(device, grids)),
    ...(await cycleRows(device, grids)),
    ...(await flatRows(device)),
    ...(full ? [...(await growthRows(device)), ...(await shrinkageRows(device))] : []),
  ];
  device.dispose();
  return rows;
}
