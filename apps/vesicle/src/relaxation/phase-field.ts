import { contour } from "@tenel/geometry";
import { spectralSize } from "@tenel/grid-solvers";
import { Grid } from "@tenel/ndarray";
import { ConstrainedMembrane } from "@tenel/phase-field";
import { VesicleError } from "../error.ts";
import type { RelaxationMethod, Request } from "./method.ts";

/** ε over the spacing, unless both are given. */
const widthInSites = 1.25;
/** Two sheets that come closer than this many ε pull each other together and fuse. */
const gapInWidths = 5;
/** How far the membrane may go beyond its expected reach. */
const room = 0.1;
/** Of the model and its transforms, in f64. */
const bytesPerSite = 8 * 16;

export const planPhaseField: RelaxationMethod = (request) => {
  const { volume, distance, reach, spontaneousCurvature } = request;
  const { interfaceWidth, spacing } = resolutionOf(request);
  // The grid is periodic, so the membrane must also keep its gap from its own image.
  const clearance = 0.6 * gapInWidths * interfaceWidth;
  const max = reach.map(
    (half) => (spacing * spectralSize((2 * (half + room + clearance)) / spacing)) / 2,
  );
  const grid = new Grid({ min: max.map((half) => -half), max, spacing });
  const options = { interfaceWidth, spontaneousCurvature, distance, volume, area: 4 * Math.PI };
  return {
    facts: {
      spacing: { label: "Spacing", value: spacing },
      interfaceWidth: { label: "Interface width", value: interfaceWidth },
      sites: { label: "Sites", value: grid.shape },
    },
    bytes: bytesPerSite * grid.size,
    leastGap: gapInWidths * interfaceWidth,
    walls: max.map((half) => half - clearance),
    start(device) {
      const model = new ConstrainedMembrane(device, grid, options);
      return {
        model,
        measure: () => model.measure(),
        async surface() {
          const mesh = contour(grid, await model.contourValues());
          if (mesh) return mesh;
          throw new VesicleError("the membrane has vanished; use a smaller spacing");
        },
      };
    },
  };
};

function resolutionOf(request: Request): { interfaceWidth: number; spacing: number } {
  const reducedVolume = (3 * request.volume) / (4 * Math.PI);
  // A discocyte's poles are about 2.7 (v − 0.5) apart; the Clifford torus has a hole of 0.39.
  const widest = request.start.type === "torus" ? 0.06 : 0.08;
  const usual = Math.max(0.04, Math.min(widest, Math.round(80 * (reducedVolume - 0.5)) / 200));
  const { interfaceWidth = request.spacing ? widthInSites * request.spacing : usual } = request;
  const { spacing = interfaceWidth / widthInSites } = request;
  try {
    ConstrainedMembrane.requireResolution(spacing, interfaceWidth);
  } catch (error) {
    throw error instanceof RangeError ? new VesicleError(error.message, "interfaceWidth") : error;
  }
  // The mean thickness of the vesicle grows with v = 3 V / A.
  const most = Math.floor(250 * reducedVolume + 1e-6) / 1000;
  if (interfaceWidth <= most * (1 + 1e-9)) return { interfaceWidth, spacing };
  throw new VesicleError(
    `an interface of width ${interfaceWidth.toPrecision(3)} is too wide for this vesicle; use an ` +
      `interfaceWidth of ${most} or less, with a spacing of ` +
      `${Math.floor((1000 * most) / widthInSites + 1e-6) / 1000} or less`,
    request.interfaceWidth === undefined ? "spacing" : "interfaceWidth",
  );
}
