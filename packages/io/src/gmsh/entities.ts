import type { Fail } from "../bytes/error.ts";
import { List } from "../bytes/numbers.ts";
import type { Elements } from "../elements/elements.ts";
import { dimensions, flatShape, type ShapeName, shape } from "../elements/shapes.ts";
import { linearType } from "./element-types.ts";

/** Elements of one dimension that are in just the same groups. */
export interface Entity {
  readonly dim: number;
  readonly tag: number;
  readonly physicals: readonly number[];
  /** The lowest and then the highest x, y and z. */
  readonly box: number[];
  /** The elements of each Gmsh type. */
  readonly blocks: Map<number, List<Int32Array>>;
}

/** Gmsh puts entities in groups, not elements. These are sorted by dimension. */
export function entitiesOf(elements: Elements, fail: Fail): Entity[] {
  const { cellTypes, offsets, connectivity, points } = elements;
  const { sets, setOf } = memberships(elements);
  const gmshTypes = new Map(
    Object.entries(shape).map(([name, code]) => [code as number, linearType(name as ShapeName)]),
  );
  const entities = [0, 1, 2, 3].map(() => new Map<number, Entity>());
  for (let element = 0; element < cellTypes.length; element++) {
    const code = cellTypes[element];
    const corners = offsets[element + 1] - offsets[element];
    const type = gmshTypes.get(code === shape.polygon ? shape[flatShape(corners)] : code);
    if (!type) return fail("Gmsh's format has no polygons or polyhedra", "write .vtu or .vtk");
    const dim = dimensions[code];
    // An entity of dimension 0 is a single point.
    const key = dim === 0 ? element : setOf[element];
    let entity = entities[dim].get(key);
    if (!entity) {
      const box = [Infinity, Infinity, Infinity, -Infinity, -Infinity, -Infinity];
      const physicals = sets[setOf[element]];
      entity = { dim, tag: entities[dim].size + 1, physicals, box, blocks: new Map() };
      entities[dim].set(key, entity);
    }
    if (!entity.blocks.has(type)) entity.blocks.set(type, new List(Int32Array));
    entity.blocks.get(type)?.push(element);
    const { box } = entity;
    for (let k = offsets[element]; k < offsets[element + 1]; k++) {
      for (let axis = 0; axis < 3; axis++) {
        const value = points[3 * connectivity[k] + axis];
        if (value < box[axis]) box[axis] = value;
        if (value > box[axis + 3]) box[axis + 3] = value;
      }
    }
  }
  return entities.flatMap((ofDimension) => [...ofDimension.values()]);
}

/** The distinct sets of physical tags, and which of them each element has. */
function memberships({ groups, cellTypes }: Elements): { sets: number[][]; setOf: Int32Array } {
  const sets: number[][] = [[]];
  const setOf = new Int32Array(cellTypes.length);
  for (const { tag, members } of groups) {
    const firstNew = sets.length;
    const extended = new Map<number, number>();
    for (const member of members) {
      const old = setOf[member];
      if (old >= firstNew) continue;
      setOf[member] = extended.get(old) ?? sets.push([...sets[old], tag]) - 1;
      extended.set(old, setOf[member]);
    }
  }
  return { sets, setOf };
}
