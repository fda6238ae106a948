import type { Mesh } from "@tenel/unstructured-mesh";
import type { MixedHybridOptions } from "./equation.ts";

const termKeys = ["storage", "advection", "conservativeAdvection", "diffusivity", "reaction"];
const equationKeys = [
  ...["name", "unit", "limit", "initial", ...termKeys],
  ...["mobility", "drift", "source", "coupling", "boundaries"],
];

/** Throws a `RangeError` unless the options fit together. Coefficients are checked when sampled. */
export function checkOptions(mesh: Mesh, options: MixedHybridOptions): void {
  const { equations, upwind, system, lumping } = options;
  if (mesh.ownedCellCount !== mesh.cellCount) {
    throw new RangeError("the mesh has ghost cells; MHFEM needs the whole mesh in one process");
  }
  if (!(equations?.length > 0)) throw new RangeError("equations must hold at least one equation");
  const names = equations.map(({ name }) => name);
  for (const [i, { name, coupling = {} }] of equations.entries()) {
    if (typeof name !== "string" || name === "" || names.indexOf(name) < i) {
      throw new RangeError(`equation ${i} needs a name of its own, not ${JSON.stringify(name)}`);
    }
    requireKeys(`"${name}"`, equations[i], equationKeys);
    for (const terms of Object.values(coupling))
      requireKeys(`a coupling of "${name}"`, terms, termKeys);
    const others = names.filter((other) => other !== name);
    const stray = Object.keys(coupling).find((other) => !others.includes(other));
    if (stray === undefined) continue;
    throw new RangeError(
      `"${name}" is coupled to "${stray}", but the other unknowns are: ` +
        (others.join(", ") || "none"),
    );
  }
  requireChoice("upwind", upwind, ["explicit", "implicit"]);
  requireChoice("system", system, ["cells", "faces"]);
  if (system === "cells" && (equations.length > 1 || lumping === false)) {
    throw new RangeError('the system "cells" needs one equation and lumping; use "faces"');
  }
}

export function checkedTimeStep(timeStep: number): number {
  if (timeStep > 0 && Number.isFinite(timeStep)) return timeStep;
  throw new RangeError(`timeStep must be a positive number, not ${timeStep}`);
}

/** A misspelt term would otherwise count as zero. */
function requireKeys(what: string, given: object, known: readonly string[]): void {
  const stray = Object.keys(given).find((key) => !known.includes(key));
  if (stray) throw new RangeError(`${what} has the key "${stray}"; use ${known.join(", ")}`);
}

function requireChoice(option: string, value: string | undefined, choices: string[]): void {
  if (value === undefined || choices.includes(value)) return;
  throw new RangeError(`${option} must be "${choices.join('" or "')}", not "${value}"`);
}
