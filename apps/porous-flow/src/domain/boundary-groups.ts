import { type Condition, type Problem, quote, refuse, refuseAny } from "@tenel/cases";
import { type Incidence, Mesh, sideNames } from "@tenel/unstructured-mesh";
import { describeBounds, lostCellsHint, offerGroups, positionOf, wholeBounds } from "./places.ts";
import type { Ranks } from "./ranks.ts";

interface Selection {
  readonly group?: string;
  readonly where?: Condition;
}

/** Outer faces: those that this rank owns, and how many all ranks have. */
interface Faces {
  readonly faces: readonly number[];
  readonly count: number;
}

type Groups = Map<string, Faces>;

/**
 * The mesh with a face group for each boundary of a case. A face that several of them claim goes
 * to the smallest. The mesh's other groups keep the outer faces that are left, and so are closed.
 */
export async function withBoundaries(
  ranks: Ranks,
  mesh: Mesh,
  boundaries: Readonly<Record<string, Selection>>,
): Promise<Mesh> {
  const counted = async (
    groups: (readonly [string, readonly number[]])[],
  ): Promise<[string, Faces][]> => {
    const counts = await ranks.sum(groups.map(([, faces]) => faces.length));
    return groups.map(([name, faces], k) => [name, { faces, count: counts[k] }]);
  };
  const { ownedFaceCount } = mesh;
  const isOuter = (face: number): boolean =>
    face < ownedFaceCount && mesh.faces.cells[2 * face + 1] < 0;
  const outer = Array.from({ length: ownedFaceCount }, (_, face) => face).filter(isOuter);
  const own = await counted(
    [...mesh.faceGroups].map(([name, all]) => [name, [...all].filter(isOuter)]),
  );
  const sides = await counted(sidesOf(mesh, outer).filter(([name]) => !mesh.faceGroups.has(name)));
  const known: Groups = new Map([...own, ...sides.filter(([, { count }]) => count > 0)]);
  const given = Object.entries(boundaries);
  refuseAny(given.flatMap(([name, selection]) => checkGroup(mesh, known, name, selection)));

  const { centroids } = mesh.faceGeometry;
  const claims = await counted(
    given.map(([name, { group, where }]) => {
      const among = known.get(group ?? name)?.faces ?? outer;
      return [name, among.filter((face) => where?.(...positionOf(centroids, face)) ?? true)];
    }),
  );
  for (const [name, { count }] of claims) {
    if (count > 0) continue;
    refuse(
      ["boundaries", name, "where"],
      `no face of boundary ${quote(name)} has its centre where ${boundaries[name].where?.text}; ` +
        `widen the condition or refine the mesh (${describeBounds(mesh)})`,
    );
  }
  const owners = new Map<number, string>();
  for (const [name, { faces }] of claims.toSorted(([, a], [, b]) => a.count - b.count)) {
    const free = faces.filter((face) => !owners.has(face));
    for (const face of free) owners.set(face, name);
    const [freeCount] = await ranks.sum([free.length]);
    if (freeCount > 0) continue;
    const [other = ""] = await ranks.join(faces.slice(0, 1).map((face) => owners.get(face)));
    refuse(
      ["boundaries", name],
      `all faces of ${quote(name)} belong to other boundaries, such as ${quote(other)}; ` +
        "remove one of them",
    );
  }
  const faceGroups = new Map<string, Incidence>();
  for (const [name, { faces }] of claims) {
    const kept = faces.filter((face) => owners.get(face) === name);
    faceGroups.set(name, pointsOf(mesh, kept));
  }
  const closed = await counted(
    own.map(([name, { faces }]) => [name, faces.filter((face) => !owners.has(face))]),
  );
  for (const [name, { faces, count }] of closed) {
    if (count > 0 && !faceGroups.has(name)) faceGroups.set(name, pointsOf(mesh, faces));
  }
  return new Mesh({ ...mesh.data, faceGroups, groupTags: {} });
}

function checkGroup(mesh: Mesh, known: Groups, name: string, selection: Selection): Problem[] {
  const { group = name } = selection;
  const path = ["boundaries", name, ...(selection.group === undefined ? [] : ["group"])];
  const faces = known.get(group);
  if (faces?.count === 0) {
    const message =
      `group ${quote(group)} lies inside the mesh, where no boundary can be; cut a hole there, ` +
      "or use a source";
    return [{ path, message }];
  }
  if (faces || (selection.where && selection.group === undefined)) return [];
  const other = mesh.cellGroups.has(group)
    ? `, which holds cells of this ${mesh.dimension}D mesh`
    : "";
  const hint = other && mesh.dimension < 3 ? `. ${lostCellsHint(mesh)}` : "";
  const remedy = offerGroups(group, [...known.keys()]) + hint;
  const message = `the mesh has no boundary group ${quote(group)}${other}; ${remedy}`;
  return [{ path, message }];
}

/** The faces that lie in each side of the box around a mesh. */
function sidesOf(mesh: Mesh, outer: readonly number[]): [string, number[]][] {
  const { min, max } = wholeBounds(mesh);
  const { centroids } = mesh.faceGeometry;
  return sideNames.slice(0, 2 * mesh.dimension).map((name, side) => {
    const axis = side >> 1;
    const plane = (side & 1 ? max : min)[axis];
    const rounding = 1e-9 * (max[axis] - min[axis]) + 1e-14 * Math.abs(plane);
    return [name, outer.filter((face) => Math.abs(centroids[3 * face + axis] - plane) <= rounding)];
  });
}

/** All faces of a supported mesh have one size. */
function pointsOf({ faces: { offsets, connectivity } }: Mesh, faces: readonly number[]): Incidence {
  const size = offsets[1];
  return {
    offsets: Int32Array.from({ length: faces.length + 1 }, (_, i) => i * size),
    connectivity: Int32Array.from(
      faces.flatMap((face) => [...connectivity.subarray(size * face, size * (face + 1))]),
    ),
  };
}
