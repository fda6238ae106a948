import { periodic } from "@tenel/navier-stokes";
import { Grid } from "@tenel/ndarray";
import { Suspension } from "@tenel/vesicle";

const { PI, SQRT2 } = Math;
export const source = "Yang and Kim (2023)";
export const grid = new Grid({ min: [0, 0], max: [2 * PI, 2 * PI], spacing: PI / 64 });
const [width, lambda] = [0.05, 2e-3];
/** The paper's A over the area, and its bending energy over ½ ∫ H². */
const scale = (2 * SQRT2) / 3;

const profile = (distance) => Math.tanh(distance / (SQRT2 * width));
const pair = (shape, offset) => ({ first: shape(PI + offset), second: shape(PI - offset) });

/** Equations 51 and 52. */
export const discs = pair(
  (at) => (x, y) => profile(0.2 * PI - Math.hypot(x - at, y - PI)),
  0.22 * PI,
);

/** Equations 54 and 55. */
export const ellipses = pair(
  (at) => (x, y) => profile(0.25 * PI - Math.sqrt((x - at) ** 2 / 0.3 + (y - PI) ** 2 / 1.5)),
  -0.33 * PI,
);

/** With the defaults of section 4. `penalty` is M, and `adhesion` is C. */
export async function paperModel(device, { penalty = 1e4, adhesion = 2e4, ...others }) {
  const rigidity = lambda * scale;
  const build = (areaModulus) =>
    new Suspension(device, grid, {
      density: 1,
      dynamicViscosity: 1,
      boundaries: { xMin: periodic(), xMax: periodic() },
      membrane: {
        rigidity,
        areaModulus,
        adhesion: rigidity * width * adhesion,
        interfaceWidth: width,
        mobility: 0.05,
      },
      energyOffset: 100,
      ...others,
    });
  const loose = build(0);
  const { area } = (await loose.measure()).vesicles.first;
  loose.dispose();
  return build(lambda * penalty * scale ** 2 * area);
}
