import { requireKnownKeys } from "@tenel/device";
import type { Mesh } from "@tenel/unstructured-mesh";
import { BoundaryValues, type Place } from "../mixture/boundary-values.ts";
import type { SoilBoundary, SoilOptions } from "./soil-options.ts";
import { endsOf, placeOf, pointOf } from "./voronoi.ts";

/** The blocks of the table of boundary values, each with an element for every point. */
export const rimBlocks = {
  pressure: 0,
  temperature: 1,
  vaporFraction: 2,
  /** Each of the three is held where its flag, this many blocks on, is 1. */
  held: 3,
  /** Given outflows through the point's two half faces, in kg/(m s). */
  massFlux: [6, 7],
  /** The length of the surface in the point's volume, and the air above it. */
  surface: 8,
  airTemperature: 9,
  airFraction: 10,
  count: 11,
};

/** The half of a boundary face that belongs to one of its ends. */
export interface HalfFace {
  readonly name: string;
  readonly point: number;
  /** Where the table has its given mass flux. */
  readonly entry: number;
  /** Its shares of what leaves the point to hold its pressure, to hold its fraction, and to air. */
  readonly shares: readonly number[];
}

export interface Rim {
  readonly table: BoundaryValues;
  readonly names: readonly string[];
  readonly halves: readonly HalfFace[];
}

interface Half {
  readonly part: Part;
  readonly point: number;
  readonly length: number;
  readonly middle: readonly number[];
  readonly entry: number;
}

interface Part {
  readonly name: string;
  readonly boundary: SoilBoundary;
  readonly faces: readonly number[];
}

/** `surface` lists the faces under the air. `weight` is a point's pressure over the ground's. */
export function rimOf(
  mesh: Mesh,
  boundaries: NonNullable<SoilOptions["boundaries"]>,
  surface: readonly number[],
  weight: (point: number) => number,
): Rim {
  const count = mesh.pointCount;
  const table = new BoundaryValues(rimBlocks.count * count);
  // The air sets the surface's pressure.
  const top: Part = { name: "surface", boundary: { pressure: 1 }, faces: surface };
  const given = Object.entries(boundaries).map(([name, each]) => partOf(mesh, name, each));
  const parts = surface.length > 0 ? [top, ...given] : given;
  const halves = halvesOf(mesh, parts);
  const holders = {
    pressure: new Map<number, Part>(),
    temperature: new Map<number, Part>(),
    vaporFraction: new Map<number, Part>(),
  };
  for (const part of parts) {
    const own = halves.filter((half) => half.part === part);
    for (const key of ["pressure", "temperature", "vaporFraction"] as const) {
      const quantity = part.boundary[key];
      if (quantity === undefined) continue;
      const places: Place[] = [];
      for (const { point } of own) {
        if (holders[key].has(point)) continue;
        holders[key].set(point, part);
        table.values[(rimBlocks[key] + rimBlocks.held) * count + point] = 1;
        const [index, position] = [rimBlocks[key] * count + point, pointOf(mesh, point)];
        places.push({ index, position, factor: key === "pressure" ? weight(point) : 1 });
      }
      table.set(`the soil's ${key} at ${part.name}`, key, quantity, places);
    }
    const places = own.map(({ entry, middle, length }) => ({
      index: entry,
      position: middle,
      factor: length,
    }));
    table.set(`the soil's massFlux at ${part.name}`, "any", part.boundary.massFlux ?? 0, places);
  }
  const byPoint = new Map<number, Half[]>();
  for (const half of halves) {
    byPoint.set(half.point, [...(byPoint.get(half.point) ?? []), half]);
    if (half.part === top) table.values[rimBlocks.surface * count + half.point] += half.length;
  }
  const shareOf = ({ part, point, length }: Half, holder: Part | undefined): number => {
    const peers = (byPoint.get(point) ?? []).filter((half) => half.part === part);
    return part === holder ? length / peers.reduce((sum, half) => sum + half.length, 0) : 0;
  };
  return {
    table,
    names: parts.map(({ name }) => name),
    halves: halves.map((half) => {
      const { part, point, entry } = half;
      const held = [holders.pressure.get(point), holders.vaporFraction.get(point), top];
      return { name: part.name, point, entry, shares: held.map((holder) => shareOf(half, holder)) };
    }),
  };
}

function partOf(mesh: Mesh, name: string, boundary: SoilBoundary): Part {
  const label = `the soil's boundary "${name}"`;
  const keys = ["where", "pressure", "massFlux", "temperature", "vaporFraction"];
  requireKnownKeys(label, boundary, keys);
  const group = mesh.faceGroups.get(name);
  if (!group) {
    const known = [...mesh.faceGroups.keys()].join(", ") || "none";
    throw new RangeError(`${label} is no face group of the mesh, which has ${known}`);
  }
  if (boundary.pressure !== undefined && boundary.massFlux !== undefined) {
    throw new RangeError(`${label} has a pressure and a massFlux; give one of them`);
  }
  const { centroids } = mesh.faceGeometry;
  const faces = [...group].filter(
    (face) => boundary.where?.(centroids[3 * face], centroids[3 * face + 1], 0) ?? true,
  );
  if (faces.length === 0) {
    throw new RangeError(`${label} holds the centre of no face; widen it, or refine the mesh`);
  }
  if (faces.some((face) => mesh.faces.cells[2 * face + 1] >= 0)) {
    throw new RangeError(`${label} has faces inside the mesh; choose faces of its boundary`);
  }
  return { name, boundary, faces };
}

function halvesOf(mesh: Mesh, parts: readonly Part[]): Half[] {
  const { centroids, measures } = mesh.faceGeometry;
  const owners = new Map<number, Part>();
  const taken = new Uint8Array(mesh.pointCount);
  return parts.flatMap((part) =>
    part.faces.flatMap((face) => {
      const center = [centroids[3 * face], centroids[3 * face + 1]];
      const other = owners.get(face) ?? parts.find((each) => each.name === part.name);
      if (other !== part) {
        throw new RangeError(
          `the soil's boundary "${part.name}" overlaps "${other?.name}" at ${placeOf(center)}; ` +
            'leave it out, or narrow it with "where"',
        );
      }
      owners.set(face, part);
      return endsOf(mesh, face).map((point) => {
        const block = rimBlocks.massFlux[taken[point]++];
        if (block === undefined) {
          throw new RangeError(
            `the soil's boundary touches itself at ${placeOf(center)}; widen it`,
          );
        }
        const middle = pointOf(mesh, point).map((value, axis) => (value + center[axis]) / 2);
        const entry = block * mesh.pointCount + point;
        return { part, point, middle, entry, length: measures[face] / 2 };
      });
    }),
  );
}
