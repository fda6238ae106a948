import { createDevice } from "@tenel/device";
import * as exact from "../incompressible/exact-flows.ts";
import { publishedFlowRows } from "../incompressible/published-flow.ts";
import { variableFluidRows } from "../incompressible/variable-fluid.ts";

/** The staggered-grid solver against manufactured and exact flows. */
export default async function navierStokes({ backend, full }) {
  const device = await createDevice({ backend, precision: "f64" });
  const rows = [
    ...(await publishedFlowRows(device, full)),
    ...(await variableFluidRows(device, 2, full ? 128 : 64)),
    ...(await variableFluidRows(device, 3, full ? 64 : 32)),
    ...(await exact.driftingVortexRows(device)),
    ...(await exact.layerRows(device)),
    ...(await exact.slitRows(device)),
    ...(await exact.cylinderArrayRows(device)),
  ];
  device.dispose();
  return rows;
}
