// A vesicle between two sliding walls leans over, and then keeps its angle while the fluid turns.
import { createDevice } from "@tenel/device";
import { periodic, wall } from "@tenel/navier-stokes";
import { Grid } from "@tenel/ndarray";
import { simulate } from "@tenel/time-stepping";
import { Suspension } from "@tenel/vesicle";

const µm = 1e-6;
const interfaceWidth = 0.75 * µm;
const upright = (x: number, y: number): number =>
  Math.tanh((5 * µm - Math.hypot(1.2 * x, y / 1.2)) / (Math.SQRT2 * interfaceWidth));

const device = await createDevice();
const grid = new Grid({ min: [-12 * µm, -12 * µm], max: [12 * µm, 12 * µm], spacing: 0.5 * µm });
const suspension = new Suspension(device, grid, {
  density: 1000,
  dynamicViscosity: 1e-3,
  membrane: { rigidity: 1e-19, areaModulus: 3e-6, interfaceWidth },
  vesicles: { cell: upright },
  boundaries: {
    xMin: periodic(),
    xMax: periodic(),
    yMin: wall([-50 * µm, 0]),
    yMax: wall([50 * µm, 0]),
  },
});

const report = async (): Promise<void> => {
  const { inclination = 0 } = (await suspension.measure()).vesicles.cell;
  console.log(`${suspension.time.toFixed(1)} s: ${((inclination * 180) / Math.PI).toFixed(0)}°`);
};
await simulate(suspension, { end: 1, callbacks: [{ every: 0.2, run: report }] });
device.dispose();
