import { dirname, relative, resolve } from "node:path";
import type { Package } from "./workspace.ts";

/** A package imports only from the floors before its own. */
const floors: readonly (readonly string[])[] = [
  ["shaders"],
  ["device"],
  ["containers", "mpi"],
  ["ndarray", "unstructured-mesh", "sparse-solvers", "time-stepping"],
  ["geometry", "grid-solvers", "io"],
  ["lbm", "mhfem", "level-set", "phase-field", "parametric", "navier-stokes", "gas-flow", "cases"],
  ["vapor-transport", "vesicle", "porous-flow"],
  ["cli", "playground"],
];

function floorOf(name: string): number {
  return floors.findIndex((floor) => floor.some((each) => `@tenel/${each}` === name));
}

/** Why a source file of a package may not have this import, if it may not. */
export function importFault(
  packages: readonly Package[],
  from: Package,
  file: string,
  specifier: string,
): string | undefined {
  if (specifier.startsWith(".")) {
    const isInside = !relative(from.folder, resolve(dirname(file), specifier)).startsWith("..");
    return isInside ? undefined : "leaves its package; import the other package by name";
  }
  const [, name, subpath] = /^((?:@[^/]+\/)?[^/]+)(.*)$/.exec(specifier) ?? [];
  if (/^(node:|#)/.test(name)) return undefined;
  const declared = { ...from.dependencies, ...from.optionalDependencies };
  const undeclared =
    name in declared ? undefined : "is not in the package.json; add it to the dependencies";
  if (!name.startsWith("@tenel/")) return undeclared;
  const stranger = [from.name, name].find((each) => floorOf(each) < 0);
  if (stranger) return `${stranger} has no floor; give it one in scripts/floors.ts`;
  if (floorOf(name) >= floorOf(from.name)) {
    return `is on floor ${floorOf(name)}, and ${from.name} on ${floorOf(from.name)}; import only from below`;
  }
  if (!packages.find((each) => each.name === name)?.exports?.[`.${subpath}`]) {
    return `is no entry point of ${name}; import from one of its "exports"`;
  }
  return undeclared;
}
