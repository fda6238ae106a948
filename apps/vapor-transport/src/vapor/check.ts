import { checkCorners, type Problem, quote, suggest } from "@tenel/cases";
import { axisNames, sideNames } from "@tenel/unstructured-mesh";
import { maxExplicitCourantNumber } from "../coupling/transport-options.ts";
import { checkFlow } from "../flow/check.ts";
import { axes } from "../space.ts";
import type { VaporInput } from "./schema.ts";

/** What is wrong across the keys of a flow with vapor. */
export function checkVapor(input: VaporInput): Problem[] {
  return [...checkFlow(input), ...checkMesh(input), ...checkNames(input), ...checkCourant(input)];
}

function checkMesh({ domain, transport: { mesh } }: VaporInput): Problem[] {
  const path = ["transport", "mesh"];
  const empty = checkCorners(mesh, path);
  if (empty.length > 0 || checkCorners(domain, []).length > 0) return empty;
  const slack = 1e-6 * domain.spacing;
  return axes.flatMap((axis) => {
    const isBelow = mesh.min[axis] < domain.min[axis] - slack;
    if (!isBelow && mesh.max[axis] <= domain.max[axis] + slack) return [];
    const message =
      `the transport mesh reaches outside the lattice: it spans ${axisNames[axis]} from ` +
      `${mesh.min[axis]} to ${mesh.max[axis]} m, and the domain from ${domain.min[axis]} to ` +
      `${domain.max[axis]} m; move the mesh inside, or enlarge the domain`;
    return [{ path: [...path, isBelow ? "min" : "max"], message }];
  });
}

function checkNames({ bodies, transport }: VaporInput): Problem[] {
  const sides: readonly string[] = sideNames;
  const known = [...sides, ...bodies.map(({ name }) => name)];
  const clashes = bodies.flatMap(({ name }, index) => {
    const message = `body ${quote(name)} has the name of a side; give it another`;
    return sides.includes(name) ? [{ path: ["bodies", index, "name"], message }] : [];
  });
  const strays = Object.keys(transport.boundaries)
    .filter((name) => !known.includes(name))
    .map((name) => ({
      path: ["transport", "boundaries", name],
      message: `there is no side or body ${quote(name)}; ${suggest(name, known)}`,
    }));
  return [...clashes, ...strays];
}

function checkCourant({ transport: { upwind, courantNumber } }: VaporInput): Problem[] {
  if (upwind === "implicit" || courantNumber <= maxExplicitCourantNumber) return [];
  const message =
    `explicit upwinding is unstable at a Courant number of ${courantNumber}; use at most ` +
    `${maxExplicitCourantNumber}, or set upwind to implicit`;
  return [{ path: ["transport", "courantNumber"], message }];
}
