import { createDevice } from "@tenel/device";
import { crossingRows, exchangeRows, slipRows } from "../mixture/both-layers.ts";
import { columnRows, restRows, transportRows } from "../mixture/soil-alone.ts";

/** A vapour in soil, alone and under air. The paper's own tables take days, so values are exact. */
export default async function soilAtmosphere({ backend, full }) {
  const device = await createDevice({ backend, precision: "f64" });
  const rows = [
    ...(await restRows(device)),
    ...(await columnRows(device)),
    ...(await transportRows(device, full ? [200, 400, 800] : [200, 400])),
    ...(await slipRows(device)),
    ...(await crossingRows(device)),
  ];
  for (const scale of full ? [1, 2] : [1]) rows.push(...(await exchangeRows(device, scale)));
  device.dispose();
  return rows;
}
