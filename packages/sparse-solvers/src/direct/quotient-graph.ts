/** Which unknowns are linked: in pairs, or in groups in which all are linked with each other. */
export interface Links {
  readonly neighbours: number[][];
  readonly cliques: number[][];
}

/**
 * A graph under elimination that never grows: an eliminated unknown becomes an element, which
 * stands for the clique of its neighbours. Unknowns with equal neighbours merge into one.
 */
export class QuotientGraph {
  /** How many unknowns each stands for; 0 once it is merged or eliminated. */
  readonly weights: Int32Array;
  /** From above, without the unknown's own weight. */
  readonly degrees: Int32Array;
  /** The unknowns that were merged into each. */
  readonly followers: number[][];
  readonly #neighbours: number[][];
  readonly #elements: number[][];
  /** Of each element, until another absorbs it. */
  readonly #members: (number[] | undefined)[];
  readonly #sizes: Int32Array;
  /** The weight of each element's members that lie outside the pivot's clique. */
  readonly #outside: Int32Array;
  readonly #seen: Float64Array;
  #stamp = 0;
  #remaining: number;

  constructor({ neighbours, cliques }: Links) {
    const count = neighbours.length;
    this.weights = new Int32Array(count).fill(1);
    this.degrees = Int32Array.from(neighbours, (list) => list.length);
    this.followers = neighbours.map(() => []);
    this.#neighbours = neighbours;
    this.#elements = neighbours.map(() => []);
    this.#members = [...neighbours.map(() => undefined), ...cliques];
    this.#sizes = Int32Array.from(this.#members, (list) => list?.length ?? 0);
    this.#outside = new Int32Array(this.#members.length);
    this.#seen = new Float64Array(this.#members.length);
    this.#remaining = count;
    for (const [at, clique] of cliques.entries()) {
      for (const member of clique) {
        this.#elements[member].push(count + at);
        this.degrees[member] = Math.min(count - 1, this.degrees[member] + clique.length - 1);
      }
    }
  }

  /** Returns the unknowns whose degrees or weights have changed. */
  eliminate(pivot: number): readonly number[] {
    const { weights, degrees } = this;
    this.#remaining -= weights[pivot];
    weights[pivot] = 0;
    const clique = this.#formElement(pivot);
    const size = this.#sizes[pivot];
    const byHash = new Map<number, number[]>();
    for (const member of clique) {
      degrees[member] = Math.min(degrees[member], this.#prune(member));
      this.#elements[member].push(pivot);
      let hash = 0;
      for (const element of this.#elements[member]) hash = (hash + element) | 0;
      for (const other of this.#neighbours[member]) hash = (hash + other) | 0;
      if (byHash.get(hash)?.push(member) === undefined) byHash.set(hash, [member]);
    }
    for (const group of byHash.values()) this.#mergeEqual(group);
    for (const member of clique) {
      degrees[member] = Math.min(this.#remaining, degrees[member] + size) - weights[member];
    }
    return clique;
  }

  #formElement(pivot: number): number[] {
    const [weights, seen, stamp] = [this.weights, this.#seen, ++this.#stamp];
    const clique: number[] = [];
    const take = (list: readonly number[] = []): void => {
      for (const member of list) {
        if (weights[member] === 0 || seen[member] === stamp) continue;
        seen[member] = stamp;
        clique.push(member);
        this.#sizes[pivot] += weights[member];
      }
    };
    take(this.#neighbours[pivot]);
    for (const element of this.#elements[pivot]) {
      take(this.#members[element]);
      this.#members[element] = undefined;
    }
    for (const member of clique) {
      for (const element of this.#elements[member]) {
        if (seen[element] !== stamp) this.#outside[element] = this.#sizes[element];
        seen[element] = stamp;
        this.#outside[element] -= weights[member];
      }
    }
    this.#members[pivot] = clique;
    return clique;
  }

  /** Drops the links that the new element covers, and returns the weight of those that stay. */
  #prune(member: number): number {
    let total = 0;
    this.#elements[member] = this.#elements[member].filter((element) => {
      if (this.#outside[element] === 0) this.#members[element] = undefined;
      if (this.#members[element]) total += this.#outside[element];
      return this.#members[element];
    });
    this.#neighbours[member] = this.#neighbours[member].filter((other) => {
      const weight = this.#seen[other] === this.#stamp ? 0 : this.weights[other];
      total += weight;
      return weight > 0;
    });
    return total;
  }

  #mergeEqual(group: readonly number[]): void {
    const [weights, seen] = [this.weights, this.#seen];
    const linksOf = (member: number): number[] =>
      this.#elements[member].concat(this.#neighbours[member]);
    for (let at = 0; at + 1 < group.length; at++) {
      const leader = group[at];
      if (weights[leader] === 0) continue;
      const [links, stamp] = [linksOf(leader), ++this.#stamp];
      for (const link of links) seen[link] = stamp;
      for (const other of group.slice(at + 1)) {
        const theirs = weights[other] > 0 ? linksOf(other) : [];
        if (theirs.length !== links.length || theirs.some((link) => seen[link] !== stamp)) continue;
        weights[leader] += weights[other];
        weights[other] = 0;
        this.followers[leader].push(other);
      }
    }
  }
}
