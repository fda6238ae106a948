/** Heat in a periodic box, by one stencil in 1D, 2D and 3D. A sine wave decays as exp(-4π² t). */
import { createDevice } from "@tenel/device";
import { applyStencil, Grid, NDArray, type Neighborhood } from "@tenel/ndarray";

const eulerStep = ([u]: Neighborhood[], { ratio }: { ratio: number }): number => {
  let sum = -2 * u.rank * u.center;
  for (let axis = 0; axis < u.rank; axis++) sum += u.along(axis, -1) + u.along(axis, 1);
  return u.center + ratio * sum;
};

const device = await createDevice();
const [spacing, ratio, steps] = [1 / 32, 1 / 8, 100];
for (const max of [[1], [1, 1], [1, 1, 1]]) {
  const grid = new Grid({ min: max.map(() => 0), max, spacing });
  let [u, next] = [0, 1].map(() => NDArray.zeros(device, "f32", grid.shape, { halo: 1 }));
  const wave = (site: number): number => Math.sin(2 * Math.PI * grid.position(site)[0]);
  u.write(Array.from({ length: grid.size }, (_, site) => wave(site)));
  for (let step = 0; step < steps; step++) {
    applyStencil(next, [u.wrapHalo()], eulerStep, { ratio });
    [u, next] = [next, u];
  }
  const exact = Math.exp(-4 * Math.PI ** 2 * steps * ratio * spacing ** 2);
  console.log(`${grid.dimension}D: amplitude ${(await u.read())[8] / wave(8)}, exact ${exact}`);
}
device.dispose();
