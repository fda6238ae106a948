import { sideOf, sidesOf } from "@tenel/cases";
import type { Quantity } from "@tenel/time-stepping";
import type { Mesh } from "@tenel/unstructured-mesh";
import type { TransportOptions } from "../coupling/transport-options.ts";
import type { FlowPlan } from "../flow/plan.ts";

/** The face groups of bodies, and those that lie wholly on closed sides of the lattice. */
export function wallsOf({ input, grid, bodies }: FlowPlan, mesh: Mesh): TransportOptions["walls"] {
  const rest = grid.shape.map(() => 0);
  const { centroids } = mesh.faceGeometry;
  const closed = sidesOf(input).flatMap((side, index) => {
    if (side.type !== "wall" && side.type !== "slip") return [];
    const axis = index >> 1;
    const at = sideOf(grid, index).min[axis];
    const holds = (face: number): boolean =>
      Math.abs(centroids[3 * face + axis] - at) <= 1e-6 * grid.spacing;
    return [{ holds, velocity: (side.type === "wall" && side.velocity) || rest }];
  });
  const velocityOf = (name: string, faces: Int32Array): readonly Quantity[] | undefined => {
    const body = bodies.find((each) => each.name === name);
    if (body) return body.velocity ?? rest;
    const side = closed.find(({ holds }) => faces.every(holds));
    if (side) return side.velocity;
    const resting = closed.filter(({ velocity }) => velocity === rest);
    return faces.every((face) => resting.some(({ holds }) => holds(face))) ? rest : undefined;
  };
  return Object.fromEntries(
    [...mesh.faceGroups].flatMap(([name, faces]) => {
      const velocity = velocityOf(name, faces);
      return velocity ? [[name, velocity]] : [];
    }),
  );
}
