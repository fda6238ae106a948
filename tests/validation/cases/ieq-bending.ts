import { createDevice } from "@tenel/device";
import { collision, freeCircle, restingSphere, stepIdentity } from "../ieq/exact-figures.ts";
import { manufactured, twoDiscs } from "../ieq/time-convergence.ts";

/** The accuracy tests of Yang and Ju (2017), and the sharp limits of their model. */
export default async function ieqBending({ backend, full }) {
  const device = await createDevice({ backend, precision: "f64" });
  const rows = [];
  for (const part of [manufactured, twoDiscs, collision, stepIdentity, restingSphere, freeCircle]) {
    rows.push(...(await part(device, full)));
  }
  device.dispose();
  return rows;
}
