import { contour } from "@tenel/geometry";
import { WillmoreFlow } from "@tenel/level-set";
import { Grid } from "@tenel/ndarray";
import { VesicleError } from "../error.ts";
import type { Membrane, RelaxationMethod } from "./method.ts";

const area = 4 * Math.PI;

/** In cells: the interpolant reaches this far, and must see neither a wall nor another sheet. */
const clearance = 3;

/** Flat faces can dimple, so a surface may turn into an oblate about any axis. */
const oblateRadius = 1.25;

/** Thirteen arrays of f64 and one of i32, a host copy, and the band's share. */
const bytesPerSite = 150;

/** The membrane as the zero level of a distance, moved by diffusion and redistancing. */
export const planLevelSet: RelaxationMethod = (request) => {
  const { volume, spontaneousCurvature } = request;
  const least = request.start.type === "surface" ? oblateRadius : 0;
  const reach = request.reach.map((half) => Math.max(half, least));
  // That of a flat bag, or the radius of a tube.
  const thickness = (2 * volume) / area;
  const spacing = request.spacing ?? Math.min(1 / 16, thickness / 5);
  const widest = Math.min(thickness / 2, 0.5 / Math.abs(spontaneousCurvature));
  if (spacing > widest) {
    throw new VesicleError(
      `a spacing of ${spacing} is too wide for a level set to resolve this membrane; ` +
        `use ${Number((0.95 * widest).toPrecision(2))} or less`,
      "spacing",
    );
  }
  const walls = reach.map((half) => spacing * Math.ceil((1.1 * half) / spacing + 1));
  const max = walls.map((half) => half + clearance * spacing);
  const grid = new Grid({ min: max.map((half) => -half), max, spacing });
  const options = { level: request.distance, constraints: { area, volume }, spontaneousCurvature };
  return {
    facts: {
      spacing: { label: "Spacing", value: spacing },
      sites: { label: "Sites", value: grid.shape },
    },
    bytes: bytesPerSite * grid.size,
    leastGap: clearance * spacing,
    walls,
    start: (device) => membraneOf(new WillmoreFlow(device, grid, options)),
  };
};

async function membraneOf(flow: WillmoreFlow): Promise<Membrane> {
  await flow.roundOffStart();
  const { grid, distance } = flow.levelSet;
  return {
    model: flow,
    measure: () => flow.measure(),
    async surface() {
      const surface = contour(grid, await distance.read());
      if (surface) return surface;
      throw new VesicleError(
        "the membrane fell through its grid; use a smaller spacing",
        "spacing",
      );
    },
  };
}
