import type { Reading } from "./reading.ts";

/** The sections in which version 4.1 differs from 2.2. */
export class Version4 {
  readonly #reading: Reading;
  /** By dimension and entity: its physical tags, or null if partitioning added its elements. */
  readonly #entities = [0, 1, 2, 3].map(() => new Map<number, number[] | null>());
  readonly #ghosts = new Set<number>();

  constructor(reading: Reading) {
    this.#reading = reading;
  }

  readEntities(arePartitioned: boolean): void {
    const reading = this.#reading;
    const integers = (what: string): number[] =>
      Array.from({ length: reading.count(what) }, () => reading.numbers.next("Int32"));
    if (arePartitioned) {
      reading.skip(reading.size, 1);
      for (let left = reading.count("ghost entities"); left > 0; left--) {
        this.#ghosts.add(reading.numbers.next("Int32"));
        reading.skip("Int32", 1);
      }
    }
    const counts = this.#entities.map(() => reading.count("entities"));
    for (const [dim, count] of counts.entries()) {
      for (let i = 0; i < count; i++) {
        const tag = reading.numbers.next("Int32");
        let isInterface = false;
        if (arePartitioned) {
          isInterface = reading.numbers.next("Int32") > dim;
          reading.skip("Int32", 1);
          integers("partitions");
        }
        reading.skip("Float64", dim === 0 ? 3 : 6);
        // A sign gives the orientation of the entity in its group.
        const physicals = new Set(integers("physical tags").map(Math.abs));
        physicals.delete(0);
        this.#entities[dim].set(tag, isInterface ? null : [...physicals]);
        if (dim > 0) integers("bounding entities");
      }
    }
    if (!arePartitioned) return;
    const top = counts.findLastIndex((count) => count > 0);
    for (const ghost of this.#ghosts) this.#entities[top]?.set(ghost, null);
  }

  readNodes(): void {
    const reading = this.#reading;
    this.#readBlocks("nodes", (dim) => {
      const parameters = reading.numbers.next("Int32") ? dim : 0;
      const count = reading.count("nodes");
      for (let i = 0; i < count; i++) reading.tags.node.push(reading.numbers.next(reading.size));
      for (let i = 0; i < count; i++) {
        reading.readPoint();
        reading.skip("Float64", parameters);
      }
      return count;
    });
  }

  readElements(): void {
    const reading = this.#reading;
    const { builder, numbers, scanner, size } = reading;
    const index = reading.index("node");
    this.#readBlocks("elements", (dim, entity) => {
      const type = reading.elementType();
      const count = reading.count("elements");
      const physicals = this.#entities[dim].get(entity);
      if (physicals === null) {
        reading.skip(size, count * (1 + type.nodes));
        return count;
      }
      const first = builder.count;
      numbers.need(size, count * (1 + type.nodes), `${count} elements`);
      builder.reserve(count, count * type.nodes);
      reading.tags.element.reserve(count);
      for (let i = 0; i < count; i++) reading.readElement(numbers.next(size), type, index);
      reading.findings.tally(type.kind, count);
      for (const physical of physicals ?? []) {
        scanner.allowance.spend(8 * count + 64, "the members of groups", scanner.here());
        const members = builder.groups.members(type.dim, physical);
        for (let i = 0; i < count; i++) members.push(first + i);
      }
      return count;
    });
  }

  /** `readBlock` gets the entity of a block, and returns how many things were in it. */
  #readBlocks(what: string, readBlock: (dim: number, entity: number) => number): void {
    const reading = this.#reading;
    const blocks = reading.count("blocks");
    const declared = reading.count(what);
    const fail = reading.scanner.here();
    reading.skip(reading.size, 2);
    let found = 0;
    for (let i = 0; i < blocks; i++) {
      found += readBlock(reading.dimension(), reading.numbers.next("Int32"));
    }
    if (found !== declared) fail(`this section declares ${declared} ${what}, but holds ${found}`);
  }
}
