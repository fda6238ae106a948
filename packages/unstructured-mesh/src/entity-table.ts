import { grown, type Incidence, IncidenceBuilder } from "./incidence.ts";
import { scramble } from "./match-sets.ts";

const none = 0x7fffffff;

/**
 * Numbers sets of points in the order in which they are first met. Sets are chained from a bucket
 * that is their lowest point plus a few bits of a hash, so a mesh that is numbered with some
 * locality stays in cache, and the hub of a fan makes no long chain.
 */
export class EntityTable {
  /** The points of each entity, in the order in which they first came. */
  readonly lists: IncidenceBuilder;
  readonly #heads: Int32Array;
  /** For each entity: its hash, and the entity that was in its bucket before. */
  #links: Int32Array;

  /** `capacity` is a guess at the number of entities, and `size` at the points of each. */
  constructor(pointCount: number, capacity: number, size: number) {
    this.lists = new IncidenceBuilder(capacity, capacity * size);
    this.#heads = new Int32Array(4 * pointCount + 4096).fill(-1);
    this.#links = new Int32Array(2 * capacity);
  }

  /** The entity with the points of list `i`, in any order. An unknown one is added. */
  find({ offsets, connectivity }: Incidence, i: number): number {
    const begin = offsets[i];
    const end = offsets[i + 1];
    let lowest = none;
    let hash = 0;
    for (let k = begin; k < end; k++) {
      hash = (hash + scramble(connectivity[k])) | 0;
      lowest = Math.min(lowest, connectivity[k]);
    }
    const bucket = 4 * lowest + (hash >>> 20);
    const links = this.#links;
    for (let entity = this.#heads[bucket]; entity >= 0; entity = links[2 * entity + 1]) {
      if (links[2 * entity] === hash && this.#equals(entity, connectivity, begin, end))
        return entity;
    }
    for (let k = begin; k < end; k++) this.lists.push(connectivity[k]);
    const entity = this.lists.close();
    if (2 * entity + 2 > links.length) this.#links = grown(links);
    this.#links[2 * entity] = hash;
    this.#links[2 * entity + 1] = this.#heads[bucket];
    this.#heads[bucket] = entity;
    return entity;
  }

  #equals(entity: number, points: Int32Array, begin: number, end: number): boolean {
    const { offsets, connectivity } = this.lists;
    const first = offsets[entity];
    const last = offsets[entity + 1];
    if (last - first !== end - begin) return false;
    for (let k = begin; k < end; k++) {
      let at = first;
      while (at < last && connectivity[at] !== points[k]) at++;
      if (at === last) return false;
    }
    return true;
  }
}
