import { dense } from "@tenel/containers";
import { requireChoice, requireKnownKeys } from "@tenel/device";
import type { Mesh } from "@tenel/unstructured-mesh";
import { hasSimplices } from "./cell-shapes.ts";
import type { Tensor } from "./coefficient.ts";
import type { Equation } from "./equation.ts";
import type { MixedHybridOptions } from "./options.ts";

const termKeys = ["storage", "advection", "conservativeAdvection", "diffusivity", "reaction"];
const equationKeys = [
  ...["name", "unit", "limit", "initial", ...termKeys],
  ...["mobility", "drift", "source", "amount", "keepFlux", "coupling", "boundaries"],
];

/** Throws a `RangeError` unless the options fit together. Coefficients are checked when sampled. */
export function checkOptions(mesh: Mesh, options: MixedHybridOptions): void {
  const { equations, upwind, system, preconditioner, derivedFields = {} } = options;
  if (!(equations?.length > 0)) throw new RangeError("equations must hold at least one equation");
  const names = equations.map(({ name }) => name);
  for (const [i, { name, coupling = {} }] of equations.entries()) {
    if (typeof name !== "string" || name === "" || names.indexOf(name) < i) {
      throw new RangeError(`equation ${i} needs a name of its own, not ${JSON.stringify(name)}`);
    }
    requireKnownKeys(`"${name}"`, equations[i], equationKeys);
    requireRegularTensor(mesh, equations[i]);
    for (const terms of Object.values(coupling)) {
      requireKnownKeys(`a coupling of "${name}"`, terms, termKeys);
    }
    const others = names.filter((other) => other !== name);
    const stray = Object.keys(coupling).find((other) => !others.includes(other));
    if (stray === undefined) continue;
    throw new RangeError(
      `"${name}" is coupled to "${stray}", but the other unknowns are: ` +
        (others.join(", ") || "none"),
    );
  }
  requireChoice("upwind", upwind ?? "explicit", ["explicit", "implicit"]);
  requireChoice("system", system ?? "faces", ["cells", "faces"]);
  requireChoice("preconditioner", preconditioner ?? "auto", ["auto", "amg", "jacobi"]);
  if (options.multigrid !== undefined && typeof options.multigrid !== "function") {
    throw new RangeError("multigrid must be a function of the matrix, such as BoomerAmg.create");
  }
  if (system === "cells" && !canEliminateFaces(mesh, options)) {
    throw new RangeError(
      'the system "cells" needs one equation and lumping, a scalar diffusivity, and intervals, ' +
        'rectangles or cuboids; use "faces"',
    );
  }
  const repeated = Object.keys(derivedFields).find((name) => names.includes(name));
  if (repeated !== undefined) {
    throw new RangeError(`the derived field "${repeated}" has an unknown's name; rename it`);
  }
  checkStepControl(options, [...names, ...Object.keys(derivedFields)]);
}

/** Whether there is one equation, and its local matrices are diagonal. */
export function canEliminateFaces(
  mesh: Mesh,
  { equations, lumping = true }: MixedHybridOptions,
): boolean {
  const isScalar = equations.length === 1 && typeof equations[0].diffusivity !== "object";
  return isScalar && lumping && !hasSimplices(mesh);
}

/** The mixed form needs D⁻¹. Without it no flux reaches a cell's own value, and nothing diffuses. */
function requireRegularTensor(mesh: Mesh, { name, diffusivity }: Equation): void {
  if (typeof diffusivity !== "object") return;
  const isConstant = (row: Tensor[number]): row is number[] =>
    row?.length === diffusivity.length && row.every((entry) => typeof entry === "number");
  if (!diffusivity.every(isConstant)) return;
  const isDiagonal = diffusivity.every((row, a) => row.every((entry, b) => a === b || entry === 0));
  if (isDiagonal && !hasSimplices(mesh)) return;
  const size = Math.max(...diffusivity.flat().map(Math.abs));
  const pivots = dense.factor(diffusivity).lu.map((row, axis) => Math.abs(row[axis]));
  if (!(size > 0 && pivots.some((pivot) => pivot <= 1e-14 * size))) return;
  throw new RangeError(
    `the diffusivity of "${name}" is a singular tensor; let it diffuse in every direction, ` +
      "or use rectangles or cuboids along its axes",
  );
}

function checkStepControl(
  { stepControl = {}, timeStep }: MixedHybridOptions,
  fields: string[],
): void {
  requireKnownKeys("stepControl", stepControl, [
    "minTimeStep",
    "maxTimeStep",
    "maxChange",
    "stops",
  ]);
  const { minTimeStep, maxTimeStep = timeStep, maxChange = {}, stops = [] } = stepControl;
  requireKnownKeys("stepControl.maxChange", maxChange, fields);
  const limits = { minTimeStep, maxTimeStep: stepControl.maxTimeStep, ...maxChange };
  for (const [name, limit] of Object.entries(limits)) {
    if (limit === undefined || limit > 0) continue;
    throw new RangeError(`"${name}" in stepControl must be a positive number, not ${limit}`);
  }
  if (minTimeStep !== undefined && minTimeStep > maxTimeStep) {
    throw new RangeError(
      `stepControl.minTimeStep, ${minTimeStep}, exceeds the longest step, ${maxTimeStep}`,
    );
  }
  if (!stops.every(Number.isFinite)) throw new RangeError("stepControl.stops must be finite times");
}
