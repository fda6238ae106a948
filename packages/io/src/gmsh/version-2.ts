import { indicesWhere } from "@tenel/unstructured-mesh";
import { List } from "../bytes/numbers.ts";
import { type Elements, selectElements } from "../elements/elements.ts";
import { firstEqualLists } from "../elements/first-equal.ts";
import type { ElementType, Reading } from "./reading.ts";

/** The sections in which version 2.2 differs from 4.1. */
export class Version2 {
  readonly #reading: Reading;
  /** The physical tag and the type of each element. */
  readonly #physicals = new List(Int32Array);
  readonly #types: ElementType[] = [];
  /** By dimension and entity: the first physical tag that it came with. */
  readonly #entities = [0, 1, 2, 3].map(() => new Map<number, number>());
  #mayRepeat = false;

  constructor(reading: Reading) {
    this.#reading = reading;
  }

  readNodes(areParametric: boolean): void {
    const reading = this.#reading;
    for (let left = this.#count("nodes"); left > 0; left--) {
      reading.tags.node.push(reading.numbers.next("Int32"));
      reading.readPoint();
      if (!areParametric) continue;
      const dim = reading.dimension();
      reading.skip("Int32", 1);
      reading.skip("Float64", dim % 3);
    }
  }

  readElements(): void {
    const reading = this.#reading;
    const { numbers, scanner } = reading;
    const index = reading.index("node");
    const readElement = (tag: number, type: ElementType, tagCount: number): void => {
      const physical = tagCount > 0 ? Math.abs(numbers.next("Int32")) : 0;
      const entity = tagCount > 1 ? numbers.next("Int32") : 0;
      reading.skip("Int32", tagCount - 2);
      reading.readElement(tag, type, index);
      this.#physicals.push(physical);
      this.#types.push(type);
      const known = this.#entities[type.dim].get(entity);
      if (known === undefined) this.#entities[type.dim].set(entity, physical);
      else if (known !== physical) this.#mayRepeat = true;
    };
    for (let left = this.#count("elements"); left > 0; ) {
      if (scanner.isBinary) {
        const type = reading.elementType();
        const count = reading.count("elements");
        if (count > left) scanner.fail(`a block has ${count} elements, but only ${left} are left`);
        const tagCount = reading.count("tags");
        for (let i = 0; i < count; i++) readElement(numbers.next("Int32"), type, tagCount);
        left -= count;
      } else {
        readElement(numbers.next("Int32"), reading.elementType(), reading.count("tags"));
        if (!scanner.atLineEnd()) scanner.fail("this element has more numbers than its type takes");
        left--;
      }
    }
  }

  /** This version writes an element once for each of its groups. Here they become one again. */
  finish(elements: Elements): Elements {
    const { builder, findings } = this.#reading;
    const physicals = this.#physicals.values;
    const first = this.#mayRepeat ? firstEqualLists(elements) : undefined;
    const joined = new Set<string>();
    const kept = indicesWhere(physicals.length, (element) => {
      const type = this.#types[element];
      const physical = physicals[element];
      let owner = first?.[element] ?? element;
      if (owner !== element) {
        const key = `${owner} ${physical}`;
        const isRepeat = this.#types[owner] === type && physicals[owner] !== physical;
        if (isRepeat && !joined.has(key)) joined.add(key);
        else owner = element;
      }
      if (physical > 0) builder.groups.members(type.dim, physical).push(owner);
      if (owner === element) findings.tally(type.kind);
      return owner === element;
    });
    if (joined.size > 0) findings.warn("elements listed once for each of their groups count once");
    return selectElements({ ...elements, groups: builder.groups.build() }, kept);
  }

  /** A count, which is text in binary files too. */
  #count(what: string): number {
    const { scanner, numbers } = this.#reading;
    const count = scanner.count(what);
    if (scanner.isBinary) scanner.skipLine();
    numbers.need("Int32", count, `${count} ${what}`);
    return count;
  }
}
