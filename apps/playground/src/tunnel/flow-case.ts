import { type Bounds, box, cylinder, placeSurface, sphere } from "@tenel/geometry";
import type { MeshFile } from "@tenel/io";

type Point = readonly number[];

/** The keys of a flow's case file that the tunnel's controls change, in SI units. */
export interface FlowCase {
  readonly domain: Bounds & { readonly spacing: number };
  readonly referenceSpeed: number;
  readonly initialVelocity?: readonly unknown[];
  readonly acceleration?: Point;
  readonly boundaries: Readonly<Record<string, Side | undefined>>;
  readonly bodies: readonly Body[];
  readonly transport?: { readonly boundaries?: Readonly<Record<string, { humidity: unknown }>> };
}

interface Side {
  readonly velocity?: readonly unknown[];
  readonly turbulence?: { readonly kineticEnergy: number };
}

export interface Body {
  readonly name: string;
  readonly box?: Bounds;
  readonly sphere?: { readonly center: Point; readonly radius: number };
  readonly cylinder?: { readonly start: Point; readonly end: Point; readonly radius: number };
  readonly file?: string;
  readonly scale?: number | Point;
  readonly rotate?: number | Point;
  readonly translate?: Point;
  readonly pivot?: Point;
  readonly velocity?: readonly unknown[];
}

/** A body from a formula has none. */
export function boundsOf(body: Body, meshes: ReadonlyMap<string, MeshFile>): Bounds | undefined {
  if (body.box) return box(body.box.min, body.box.max).bounds;
  if (body.sphere) return sphere(body.sphere.center, body.sphere.radius).bounds;
  if (body.cylinder)
    return cylinder(body.cylinder.start, body.cylinder.end, body.cylinder.radius).bounds;
  const { file = "", scale = 1, rotate = 0, translate: [x, y, z = 0] = [0, 0] } = body;
  const mesh = meshes.get(file)?.mesh;
  const degrees = typeof rotate === "number" ? [0, 0, rotate] : rotate;
  const placement = {
    scale: typeof scale === "number" ? scale : [scale[0], scale[1], scale[2] ?? scale[0]],
    rotate: degrees.map((angle) => (angle * Math.PI) / 180),
    translate: [x, y, z],
  };
  return mesh && placeSurface(mesh, placement).bounds;
}
