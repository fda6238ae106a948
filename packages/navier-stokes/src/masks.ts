import type { Shape } from "@tenel/geometry";
import type { Grid } from "@tenel/ndarray";
import type { Boundary } from "./boundaries.ts";

/** For each site, 1 in a body and 0 in the fluid. */
export function markBodies(grid: Grid, bodies: Readonly<Record<string, Shape>>): Uint8Array {
  const solid = new Uint8Array(grid.size);
  for (const [name, { contains, distance }] of Object.entries(bodies)) {
    let isSeen = false;
    for (let site = 0; site < grid.size; site++) {
      const [x, y, z = 0] = grid.position(site);
      if (!(contains ? contains(x, y, z) : distance(x, y, z) < 0)) continue;
      solid[site] = 1;
      isSeen = true;
    }
    if (isSeen) continue;
    throw new RangeError(`body "${name}" holds no site; move it into the grid, or use a finer one`);
  }
  return solid;
}

/** Padded arrays. */
interface Masks {
  /** Of cells: 1 in the fluid. */
  readonly fluid: Float32Array;
  /** The share of a face's control volume in the grid: 1, ½ on an outflow, 0 if it is no unknown. */
  readonly weight: Float32Array;
  /** The same, with each ghost like the face that it stands for. */
  readonly open: Float32Array;
  /** How many neighbours of a face lie inside a body, with the wall half-way to them. */
  readonly buried: Float32Array;
}

export function maskFaces(
  { shape, dimension }: Grid,
  boundaries: readonly (readonly Boundary[])[],
  solid: Uint8Array,
  { steps, origin, pitch }: { steps: readonly number[]; origin: number; pitch: number },
): Masks {
  const fluid = new Float32Array(pitch);
  const [weight, open, buried] = [0, 1, 2].map(() => new Float32Array(dimension * pitch));
  const isPeriodic = boundaries.map(([low]) => low.type === "periodic");
  const forEachIndex = (
    from: number,
    more: number,
    visit: (index: number[], at: number) => void,
  ) => {
    const [first, last] = dimension === 3 ? [from, shape[2] + more] : [0, 1];
    for (let k = first; k < last; k++) {
      for (let j = from; j < shape[1] + more; j++) {
        const row = origin + j * steps[1] + k * (steps[2] ?? 0);
        for (let i = from; i < shape[0] + more; i++) visit([i, j, k], row + i);
      }
    }
  };
  forEachIndex(-2, 2, (index, at) => {
    const [i, j, k = 0] = shape.map((n, axis) =>
      isPeriodic[axis] ? (index[axis] + n) % n : Math.max(0, Math.min(index[axis], n - 1)),
    );
    fluid[at] = 1 - solid[i + shape[0] * (j + shape[1] * k)];
  });
  for (const [normal, n] of shape.entries()) {
    const share = (along: number): number => {
      if (isPeriodic[normal] || (along > 0 && along < n)) return 1;
      return boundaries[normal][along > 0 ? 1 : 0].type === "outflow" ? 0.5 : 0;
    };
    const fluidBeside = (at: number): number => fluid[at] + fluid[at - steps[normal]];
    const ends = shape.map((cells, axis) => cells + (axis === normal && !isPeriodic[axis] ? 1 : 0));
    forEachIndex(-1, 2, (index, at) => {
      const face = at + normal * pitch;
      open[face] = fluidBeside(at) === 2 ? share(index[normal]) : 0;
      if (ends.some((end, axis) => index[axis] < 0 || index[axis] >= end)) return;
      weight[face] = open[face];
      for (const step of steps) {
        buried[face] += Number(fluidBeside(at - step) === 0) + Number(fluidBeside(at + step) === 0);
      }
    });
  }
  return { fluid, weight, open, buried };
}
