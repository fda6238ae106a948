// The heat equation in an insulated box, solved exactly in time by one spectral step.
import { createDevice } from "@tenel/device";
import { SpectralSolver } from "@tenel/grid-solvers";
import { Grid } from "@tenel/ndarray";

const device = await createDevice();
const grid = new Grid({ min: [0], max: [1], spacing: 1 / 96 });
const solver = new SpectralSolver(device, grid, { boundaries: "neumann", laplacian: "exact" });

const hotHalf = Array.from({ length: grid.size }, (_, i) => (grid.coordinate(0, i) < 0.5 ? 1 : 0));
const temperature = device.upload(device.precision, hotHalf);
const decay = (eigenvalue: number, { time }: { time: number }) => Math.exp(-time * eigenvalue);
solver.apply(temperature, temperature, decay, { time: 0.1 });

const [left] = await temperature.read();
console.log(`After 0.1 s the hot end is at ${left.toFixed(4)}`);
device.dispose();
