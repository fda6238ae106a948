import { allocateFaces } from "@tenel/navier-stokes";

/** The values of f(x, y, z) on the faces normal to an axis, or at the sites without one. */
export function sample(grid, f, normal = -1) {
  const [nx, ny, nz = 1] = grid.shape.map((sites, axis) => sites + Number(axis === normal));
  const at = (axis, index) =>
    axis < grid.dimension
      ? grid.min[axis] + (index + (axis === normal ? 0 : 0.5)) * grid.spacing
      : 0;
  const values = new Float64Array(nx * ny * nz);
  for (let k = 0, next = 0; k < nz; k++) {
    for (let j = 0; j < ny; j++) {
      for (let i = 0; i < nx; i++) values[next++] = f(at(0, i), at(1, j), at(2, k));
    }
  }
  return values;
}

const mean = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;

/** The root mean square errors of the velocity on the faces, and of the pressure less its mean. */
export async function errorsOf(device, flow, velocity, pressure) {
  const { grid, time } = flow;
  const errors = async (array, exact, normal) => {
    const values = await array.read();
    return sample(grid, (x, y, z) => exact(x, y, z, time), normal).map((e, at) => values[at] - e);
  };
  const faces = allocateFaces(device, grid, flow.precision);
  flow.sampleVelocity(faces);
  let square = 0;
  for (const [normal, array] of faces.entries()) {
    square += mean((await errors(array, velocity[normal], normal)).map((error) => error * error));
    array.dispose();
  }
  const offsets = await errors(flow.field("pressure").components[0], pressure);
  const level = mean(offsets);
  return [Math.sqrt(square), Math.sqrt(mean(offsets.map((offset) => (offset - level) ** 2)))];
}
