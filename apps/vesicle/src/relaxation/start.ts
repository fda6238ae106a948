import { selfContact, surfaceFacts, surfaceShape } from "@tenel/geometry";
import { Mesh, mergePoints, triangulate } from "@tenel/unstructured-mesh";
import { VesicleError } from "../error.ts";
import {
  ellipsoidArea,
  ellipsoidDistance,
  normaliseEllipsoid,
  spheroid,
  type Triple,
} from "./ellipsoid.ts";
import type { Request, Start } from "./method.ts";
import { outlineOf } from "./outline.ts";
import { type PrincipalFrame, principalFrame } from "./principal-frame.ts";

/** A start that has been moved to the origin and scaled to area 4π. */
export interface NormalStart extends Pick<Request, "start" | "volume" | "distance" | "reach"> {
  /** Of the sphere that has the area of the start as it was given. */
  readonly radius: number;
  /** The number of its holes. */
  readonly genus: number;
}

const sphereVolume = (4 * Math.PI) / 3;
/** Below this reduced volume an oblate does not turn into a prolate. */
const stableOblates = 0.75;
const xyz = [0, 1, 2] as const;

/** Throws a `VesicleError` unless the start is one closed surface that is free of itself. */
export function normaliseStart(start: Start): NormalStart {
  if (start.type === "ellipsoid") return fromEllipsoid(start.semiAxes);
  if (start.type === "torus") return fromTorus(start.majorRadius, start.minorRadius);
  return fromSurface(start.mesh);
}

function requireLengths(label: string, lengths: readonly number[]): void {
  if (lengths.every((length) => length > 0 && Number.isFinite(length))) return;
  throw new VesicleError(`${label} must be positive lengths, not ${lengths.join(", ")}`);
}

function fromEllipsoid(given: Triple): NormalStart {
  requireLengths("an ellipsoid's semi-axes", given);
  const semiAxes = normaliseEllipsoid(given);
  const volume = sphereVolume * semiAxes[0] * semiAxes[1] * semiAxes[2];
  const order = xyz.toSorted((i, j) => semiAxes[i] - semiAxes[j]);
  const spreads = order.map((i) => semiAxes[i]);
  const axes = order.map((i) => xyz.map((j) => (i === j ? 1 : 0)));
  // An oblate spheroid keeps its axis, even where a prolate has less energy.
  const staysFlat = spreads[1] === spreads[2];
  return {
    start: { type: "ellipsoid", semiAxes },
    volume,
    distance: ellipsoidDistance(semiAxes),
    reach: staysFlat ? semiAxes : reachOf(semiAxes, { axes, spreads }, volume),
    radius: Math.sqrt(ellipsoidArea(given) / (4 * Math.PI)),
    genus: 0,
  };
}

function fromTorus(major: number, minor: number): NormalStart {
  requireLengths("a torus's radii", [major, minor]);
  if (minor >= major) {
    throw new VesicleError(
      `a torus with radii of ${major} and ${minor} touches itself; make the major radius the larger`,
    );
  }
  const radius = Math.sqrt(Math.PI * major * minor);
  const [majorRadius, minorRadius] = [major / radius, minor / radius];
  const outer = majorRadius + minorRadius;
  return {
    start: { type: "torus", majorRadius, minorRadius },
    volume: 2 * Math.PI ** 2 * majorRadius * minorRadius ** 2,
    distance: (x, y, z) => Math.hypot(Math.hypot(x, y) - majorRadius, z) - minorRadius,
    reach: [outer, outer, 1.2 * minorRadius],
    radius,
    genus: 1,
  };
}

function fromSurface(given: Mesh): NormalStart {
  const { area, signedVolume, eulerCharacteristic } = requireMembrane(given);
  const { points, connectivity, offsets, cellTypes } = triangulate(mergePoints(given));
  const cells = { connectivity, offsets, cellTypes };
  const { min, max } = given.bounds;
  const radius = Math.sqrt(area / (4 * Math.PI));
  const scaled = points.map((x, i) => (x - (min[i % 3] + max[i % 3]) / 2) / radius);
  const mesh = new Mesh({ ...cells, points: scaled });
  const volume = Math.abs(signedVolume) / radius ** 3;
  const extents = xyz.map((axis) => (max[axis] - min[axis]) / (2 * radius));
  const genus = 1 - eulerCharacteristic / 2;
  const { branch } = outlineOf(mesh, genus);
  const isStableDisc = branch === "oblate" && volume < stableOblates * sphereVolume;
  const mayStretch = genus === 0 && branch !== "stomatocyte" && !isStableDisc;
  return {
    start: { type: "surface", mesh },
    volume,
    distance: surfaceShape(mesh).distance,
    reach: reachOf(extents, mayStretch ? principalFrame(mesh) : undefined, volume),
    radius,
    genus,
  };
}

function requireMembrane(mesh: Mesh): ReturnType<typeof surfaceFacts> {
  if (mesh.dimension !== 2) {
    throw new VesicleError("the start is a mesh but no surface; give an STL, OBJ or PLY file");
  }
  const facts = surfaceFacts(mesh);
  const { boundaryEdges, nonManifoldEdges, components } = facts;
  const refuse = (fault: string, remedy: string): never => {
    throw new VesicleError(`the surface ${fault}; ${remedy}`);
  };
  if (boundaryEdges > 0) {
    refuse(`is open: ${boundaryEdges} edges have only one face`, "close its holes");
  }
  if (nonManifoldEdges > 0) {
    refuse(`touches itself: ${nonManifoldEdges} edges have more than two faces`, "part it there");
  }
  if (components > 1) refuse(`has ${components} separate parts`, "keep one of them");
  if (!facts.consistentlyOriented) {
    refuse("has faces that point inwards among others that point outwards", "turn them alike");
  }
  const contact = selfContact(mesh);
  if (contact) refuse(`touches itself near ${formatPoint(contact)}`, "part it there");
  if (facts.eulerCharacteristic % 2 !== 0) refuse("touches itself in a point", "part it there");
  return facts;
}

export function formatPoint(point: readonly number[]): string {
  const size = Math.max(...point.map(Math.abs));
  const brief = (x: number): number => (Math.abs(x) < 1e-4 * size ? 0 : Number(x.toPrecision(3)));
  return `(${point.map(brief).join(", ")})`;
}

/** The start's box, with room for a prolate along each axis that is nearly its longest. */
function reachOf(
  extents: readonly number[],
  frame: Omit<PrincipalFrame, "centre"> | undefined,
  volume: number,
): Triple {
  const [short, , long] = spheroid(volume / sphereVolume, "prolate");
  const likely = frame?.axes.filter((_, i) => frame.spreads[i] > 0.8 * frame.spreads[2]) ?? [];
  const [x, y, z] = extents.map((extent, axis) => {
    const along = likely.map((unit) => unit[axis] ** 2);
    const needs = along.map((share) => Math.sqrt(long ** 2 * share + short ** 2 * (1 - share)));
    return Math.max(extent, ...needs);
  });
  return [x, y, z];
}
