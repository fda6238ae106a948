import {
  type Device,
  DeviceError,
  type Precision,
  requireChoice,
  requireKnownKeys,
  requirePositive,
} from "@tenel/device";
import type { Grid } from "@tenel/ndarray";
import type { RedistancingOptions } from "../redistancing/redistancing.ts";
import type { Anisotropy } from "./anisotropy.ts";
import { boundaryNames, type FlowBoundary } from "./padded-grid.ts";
import type { Source } from "./stencil.ts";

export interface CurvatureFlowOptions {
  /** The gradient flow of the area, or of ½ ∫ H² dA. Willmore flow needs f64. */
  readonly law: "mean-curvature" | "willmore";
  /** The start of a graph over a 1D or 2D grid, in m. It runs on the host. */
  readonly height?: (x: number, y: number) => number;
  /** Or that of a level set on a 2D or 3D grid: negative inside, with a slope of about 1. */
  readonly level?: (x: number, y: number, z: number) => number;
  /** ε of a level set, in Q = √(ε² + |∇u|²). By default 0.001, and 0.1 for Willmore flow. */
  readonly regularization?: number;
  readonly anisotropy?: Anisotropy;
  /** `neumann` by default. */
  readonly boundaries?: FlowBoundary;
  /** Is added to the speed along the normal, which points outwards, or upwards on a graph. */
  readonly normalSpeed?: number;
  readonly source?: Source;
  /** `explicit` by default, which chooses its own steps. */
  readonly scheme?: "explicit" | "semi-implicit";
  /** The step of the semi-implicit scheme. */
  readonly timeStep?: number;
  /** Explicit: the error of one step, in m. Semi-implicit: the relative residual of its solve. */
  readonly tolerance?: number;
  /** Steps are cut short to land on each multiple of this time. */
  readonly landEvery?: number;
  /** Makes a level set a distance again, at each multiple of the time `every`. */
  readonly redistancing?: Omit<RedistancingOptions, "precision"> & { readonly every: number };
  /** By default f64, if the device has it. */
  readonly precision?: Precision;
}

const optionNames = [
  ...["law", "height", "level", "regularization", "anisotropy", "boundaries", "normalSpeed"],
  ...["source", "scheme", "timeStep", "tolerance", "landEvery", "redistancing", "precision"],
];

export function requireOptions(grid: Grid, options: CurvatureFlowOptions): void {
  requireKnownKeys("CurvatureFlow", options, optionNames);
  const { law, height, level, boundaries = "neumann", scheme = "explicit", redistancing } = options;
  requireChoice("law", law, ["mean-curvature", "willmore"]);
  requireChoice("boundaries", boundaries, boundaryNames);
  requireChoice("scheme", scheme, ["explicit", "semi-implicit"]);
  requireChoice("precision", options.precision ?? "f64", ["f32", "f64"]);
  if ((height && level) || typeof (height ?? level) !== "function") {
    throw new RangeError("give one function: height for a graph, or level for a level set");
  }
  if (grid.dimension === (height ? 3 : 1) || grid.shape.some((sites) => sites < 3)) {
    throw new RangeError(
      `${height ? "a graph needs a 1D or 2D" : "a level set needs a 2D or 3D"} grid with 3 or ` +
        `more sites along each axis, not ${grid.shape.join(" × ")}`,
    );
  }
  const { regularization, timeStep, tolerance, landEvery } = options;
  if (height && (regularization !== undefined || redistancing)) {
    throw new RangeError("regularization and redistancing are for a level set; leave them out");
  }
  if (redistancing && (boundaries === "periodic" || boundaries === "fixed")) {
    throw new RangeError(
      `redistancing does not keep a ${boundaries} boundary; leave one of them out`,
    );
  }
  if ((scheme === "explicit") !== (timeStep === undefined)) {
    throw new RangeError(
      'timeStep goes with scheme: "semi-implicit", which needs it; the explicit scheme chooses ' +
        "its steps from the tolerance",
    );
  }
  if (!Number.isFinite(options.normalSpeed ?? 0)) {
    throw new RangeError(`normalSpeed must be a number, not ${options.normalSpeed}`);
  }
  if (options.source !== undefined && typeof options.source !== "function") {
    throw new RangeError("source must be a portable function of x, y, z and t");
  }
  const every = redistancing && (redistancing.every ?? Number.NaN);
  const sizes = { regularization, timeStep, tolerance, landEvery, "redistancing.every": every };
  for (const [name, value] of Object.entries(sizes)) {
    if (value !== undefined) requirePositive({ [name]: value });
  }
}

export function precisionOf(device: Device, options: CurvatureFlowOptions): Precision {
  const precision = options.precision ?? device.choosePrecision("f64");
  if (options.law !== "willmore" || precision === "f64") return precision;
  throw new DeviceError(
    "precision",
    "Willmore flow on this stencil needs f64: its fourth differences multiply the rounding of f32 " +
      'by 64 / spacing⁴, which swamps the motion; use createDevice({ precision: "f64" }) on the ' +
      "native or wasm back end, or the class WillmoreFlow, which works in f32",
  );
}
