import { placeSurface, type Shape, selfContact, surfaceShape } from "@tenel/geometry";
import type { Grid } from "@tenel/ndarray";
import type { PlanContext } from "../case-kind.ts";
import { brief } from "../figures.ts";
import { meshFileAt } from "../mesh-file-at.ts";
import { CaseError, type KeyPath, quote } from "../problems.ts";
import { refuseAt } from "../refuse.ts";
import type { BodyInput } from "./schema.ts";
import { centreOf, extentsOf, flattened, type Point } from "./space.ts";

interface NotedShape {
  readonly shape: Shape;
  readonly notes: readonly string[];
  /** Where it has a part or a gap that is thinner than the spacing. */
  readonly narrows?: Point;
}

/** The solid within a body's file, in its place. In 2D, its section half-way along z. */
export async function shapeFromFile(
  input: BodyInput,
  path: KeyPath,
  grid: Grid,
  context: PlanContext,
): Promise<NotedShape> {
  const { name, file = "", scale, rotate = 0, translate: [x, y, z = 0] = [0, 0] } = input;
  const { mesh, warnings } = await meshFileAt(context, file, [...path, "file"]);
  const degrees = typeof rotate === "number" ? [0, 0, rotate] : rotate;
  const radians = degrees.map((angle) => (angle * Math.PI) / 180);
  const factors = Array.isArray(scale) ? [scale[0], scale[1], scale[2] ?? scale[0]] : scale;
  const surface = placeSurface(mesh, { scale: factors, rotate: radians, translate: [x, y, z] });
  const faults = [...warnings];
  const warn = (fault: string): number => faults.push(fault);
  const solid = refuseAt([...path, "file"], () => surfaceShape(surface, { warn }), file);
  const notes = faults.map((fault) => `${file}: ${fault}`);

  const bounds = flattened(surface.bounds, grid.dimension);
  const largest = Math.max(...extentsOf(bounds));
  const isTiny = largest < grid.spacing;
  if (isTiny || Math.min(...extentsOf(bounds)) > 2 * Math.max(...extentsOf(grid))) {
    const scaleIt = "give it a scale, such as 0.001 for a file in millimetres";
    const message = isTiny
      ? `body ${quote(name)} is ${brief(largest)} m across, less than the spacing; check its scale`
      : `body ${quote(name)} is ${brief(largest)} m across, and the domain ` +
        `${brief(Math.max(...extentsOf(grid)))} m; ${scaleIt}`;
    throw new CaseError([{ path, message }]);
  }
  const narrows = selfContact(surface, grid.spacing)?.slice(0, grid.dimension);
  if (grid.dimension === 3) return { shape: solid, notes, narrows };
  const [, , middle] = centreOf(surface.bounds);
  const { distance, contains } = solid;
  const shape: Shape = {
    distance: (x, y) => distance(x, y, middle),
    contains: contains && ((x, y) => contains(x, y, middle)),
    bounds,
  };
  return { shape, notes, narrows };
}
