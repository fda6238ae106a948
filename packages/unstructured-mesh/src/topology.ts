import { type Entities, numberEdges, numberFaces } from "./entities.ts";
import {
  equalLists,
  type Incidence,
  IncidenceBuilder,
  listCount,
  listOf,
  sequence,
  transpose,
} from "./incidence.ts";
import type { WholeMeshData } from "./mesh-data.ts";
import { arrangeFaces } from "./piece-faces.ts";

/** The incidences of a mesh (Klinkovský et al. 2022), each built when it is first asked for. */
export class Topology {
  readonly #data: WholeMeshData;
  readonly #dimension: number;
  readonly #built = new Map<string, Incidence>();
  readonly #boundaries: Uint8Array[] = [];
  #faces: Entities | undefined;
  #edges: Entities | undefined;

  constructor(data: WholeMeshData, dimension: number) {
    this.#data = data;
    this.#dimension = dimension;
  }

  get faces(): Entities {
    if (this.#faces) return this.#faces;
    const data = this.#data;
    const faces = numberFaces(data, data.faceGroups);
    this.#faces = data.piece ? arrangeFaces(data, faces, data.piece.cells.wholeNumbers) : faces;
    return this.#faces;
  }

  /** Of a 3D mesh. */
  get edges(): Entities {
    this.#edges ??= numberEdges(this.faces.points, this.count(0), this.#data.edgeGroups);
    return this.#edges;
  }

  count(dimension: number): number {
    return dimension === 0 ? this.#data.points.length / 3 : listCount(this.incidence(dimension, 0));
  }

  incidence(from: number, to: number): Incidence {
    this.#check(from);
    this.#check(to);
    return this.#cached(`${from} to ${to}`, () => {
      if (from === to) return equalLists(sequence(this.count(from)), 1);
      if (from < to) return transpose(this.incidence(to, from), this.count(from));
      const { offsets, connectivity } = this.#data;
      if (from === this.#dimension && to === 0) return { offsets, connectivity };
      if (from < this.#dimension) {
        const { faces } = this;
        if (to === 1) return this.edges.ofParents;
        return from === this.#dimension - 1 ? faces.points : this.edges.points;
      }
      if (to === from - 1) return this.faces.ofParents;
      return reach(this.faces.ofParents, this.edges.ofParents, this.count(1), 1, false);
    });
  }

  /** Cells are joined by a common face, or else by at least so many common points. */
  dualGraph(commonPoints?: number): Incidence {
    if (commonPoints !== undefined && !(Number.isInteger(commonPoints) && commonPoints > 0)) {
      throw new RangeError(`commonPoints must be a whole number above 0, not ${commonPoints}`);
    }
    const top = this.#dimension;
    const via = commonPoints ? 0 : top - 1;
    return this.#cached(`dual ${commonPoints}`, () => {
      const [down, up] = [this.incidence(top, via), this.incidence(via, top)];
      return reach(down, up, this.count(top), commonPoints ?? 1, true);
    });
  }

  boundary(dimension: number): Uint8Array {
    this.#check(dimension);
    if (this.#boundaries[dimension]) return this.#boundaries[dimension];
    const tags = new Uint8Array(this.count(dimension));
    const faceDimension = this.#dimension - 1;
    if (dimension === faceDimension) {
      const { connectivity } = this.incidence(this.#dimension, dimension);
      const uses = new Int32Array(tags.length);
      for (let i = 0; i < connectivity.length; i++) uses[connectivity[i]]++;
      for (let face = 0; face < tags.length; face++) tags[face] = uses[face] === 1 ? 1 : 0;
    } else {
      const outer = this.boundary(faceDimension);
      const touched = this.incidence(faceDimension, dimension);
      for (let face = 0; face < outer.length; face++) {
        if (outer[face]) for (const entity of listOf(touched, face)) tags[entity] = 1;
      }
    }
    this.#boundaries[dimension] = tags;
    return tags;
  }

  #cached(key: string, build: () => Incidence): Incidence {
    const incidence = this.#built.get(key) ?? build();
    this.#built.set(key, incidence);
    return incidence;
  }

  #check(dimension: number): void {
    if (Number.isInteger(dimension) && dimension >= 0 && dimension <= this.#dimension) return;
    const top = this.#dimension;
    throw new RangeError(`a ${top}D mesh has dimensions 0 to ${top}, not ${dimension}`);
  }
}

/** For each list of `first`, the targets that at least `paths` of its entries have in `second`. */
function reach(
  first: Incidence,
  second: Incidence,
  targetCount: number,
  paths: number,
  skipSelf: boolean,
): Incidence {
  const result = new IncidenceBuilder(listCount(first), first.connectivity.length);
  const seenBy = new Int32Array(targetCount).fill(-1);
  const hits = new Int32Array(targetCount);
  for (let source = 0; source < listCount(first); source++) {
    for (let i = first.offsets[source]; i < first.offsets[source + 1]; i++) {
      const via = first.connectivity[i];
      for (let k = second.offsets[via]; k < second.offsets[via + 1]; k++) {
        const target = second.connectivity[k];
        if (skipSelf && target === source) continue;
        hits[target] = seenBy[target] === source ? hits[target] + 1 : 1;
        seenBy[target] = source;
        if (hits[target] === paths) result.push(target);
      }
    }
    result.close();
  }
  return result.build();
}
