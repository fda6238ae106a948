import {
  axesOf,
  checkCorners,
  checkDimension,
  checkDomain,
  type Located,
  type Problem,
  quote,
  suggest,
} from "@tenel/cases";
import { axisNames, type Bounds, sideNames } from "@tenel/unstructured-mesh";
import { maxExplicitCourantNumber } from "../coupling/transport-options.ts";
import type { VaporInput } from "./schema.ts";

export const meshKey = ["transport", "mesh"] as const;

/** What is wrong across the keys of a flow with vapor. */
export function checkVapor(input: VaporInput): Problem[] {
  const { mesh } = input.transport;
  if ("file" in mesh) return [...checkDomain(input), ...checkCourant(input)];
  const corners = (["min", "max"] as const).map((key): Located => [[...meshKey, key], mesh[key]]);
  const misfits = checkDimension(input, corners);
  if (misfits.length > 0) return misfits;
  return [
    ...checkDomain(input),
    ...checkWithin(mesh, input.domain),
    ...checkGroups(input, sideNames.slice(0, 2 * mesh.min.length), "side"),
    ...checkCourant(input),
  ];
}

/** The box around a transport mesh must have a volume, and lie in the domain. */
export function checkWithin(mesh: Bounds, domain: VaporInput["domain"]): Problem[] {
  const empty = checkCorners(mesh, meshKey);
  if (empty.length > 0 || checkCorners(domain, []).length > 0) return empty;
  const slack = 1e-6 * domain.spacing;
  return axesOf(domain).flatMap((axis) => {
    const isBelow = mesh.min[axis] < domain.min[axis] - slack;
    if (!isBelow && mesh.max[axis] <= domain.max[axis] + slack) return [];
    const message =
      `the transport mesh reaches outside the lattice: it spans ${axisNames[axis]} from ` +
      `${mesh.min[axis]} to ${mesh.max[axis]} m, and the domain from ${domain.min[axis]} to ` +
      `${domain.max[axis]} m; move the mesh inside, or enlarge the domain`;
    return [{ path: [...meshKey, isBelow ? "min" : "max"], message }];
  });
}

/** Each boundary of the transport must be a body, or one of the mesh's own groups. */
export function checkGroups(
  { bodies, transport }: VaporInput,
  groups: readonly string[],
  noun: "side" | "group",
): Problem[] {
  const known = [...groups, ...bodies.map(({ name }) => name)];
  // A group of a mesh file may well be the surface of the body whose name it has.
  const clashes = bodies.flatMap(({ name }, index) => {
    const message = `body ${quote(name)} has the name of a side; give it another`;
    const isClash = noun === "side" && groups.includes(name);
    return isClash ? [{ path: ["bodies", index, "name"], message }] : [];
  });
  const strays = Object.keys(transport.boundaries)
    .filter((name) => !known.includes(name))
    .map((name) => ({
      path: ["transport", "boundaries", name],
      message: `there is no ${noun} or body ${quote(name)}; ${suggest(name, known)}`,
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
