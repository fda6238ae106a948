import { List, type Numbers, type NumberType } from "../bytes/numbers.ts";
import type { Scanner } from "../bytes/scanner.ts";
import { ElementsBuilder, kindOf } from "../elements/builder.ts";
import type { Findings } from "../elements/elements.ts";
import { dimensions, shape } from "../elements/shapes.ts";
import { elementTypes } from "./element-types.ts";
import { TagIndex } from "./tag-index.ts";

export interface ElementType {
  readonly kind: string;
  readonly code: number;
  readonly dim: number;
  readonly nodes: number;
}

/** What has been read of a Gmsh file, with the steps that its versions share. */
export class Reading {
  readonly scanner: Scanner;
  readonly numbers: Numbers;
  /** The type of counts and tags. */
  readonly size: NumberType;
  readonly findings: Findings;
  readonly builder = new ElementsBuilder();
  readonly coordinates = new List(Float64Array);
  readonly tags = { node: new List(Float64Array), element: new List(Float64Array) };
  readonly #indices = new Map<string, { length: number; index: TagIndex }>();
  readonly #types: ElementType[] = [];
  readonly #nodes = new Int32Array(216);

  constructor(scanner: Scanner, numbers: Numbers, size: NumberType, findings: Findings) {
    this.scanner = scanner;
    this.numbers = numbers;
    this.size = size;
    this.findings = findings;
  }

  /** A count of things that each take at least one more number. */
  count(what: string): number {
    const count = this.numbers.next(this.size);
    if (count < 0) this.scanner.fail(`the number of ${what} is ${count}`);
    this.numbers.need("Int32", count, `${count} ${what}`);
    return count;
  }

  skip(type: NumberType, count: number): void {
    for (let i = 0; i < count; i++) this.numbers.next(type);
  }

  dimension(): number {
    const dim = this.numbers.next("Int32");
    return dim >= 0 && dim <= 3 ? dim : this.scanner.fail(`a dimension is ${dim}, not 0 to 3`);
  }

  readPoint(): void {
    for (let axis = 0; axis < 3; axis++) {
      const value = this.numbers.next("Float64");
      if (!Number.isFinite(value)) this.scanner.fail(`a node has the coordinate ${value}`);
      this.coordinates.push(value);
    }
  }

  /** The positions of the nodes, or of the elements, that are known so far. */
  index(of: "node" | "element"): TagIndex {
    const { length, values } = this.tags[of];
    const known = this.#indices.get(of);
    if (known?.length === length) return known.index;
    if (known) this.scanner.allowance.spend(64 * length, "repeated sections", this.scanner.here());
    const index = new TagIndex(values);
    this.#indices.set(of, { length, index });
    return index;
  }

  elementType(): ElementType {
    const type = this.numbers.next("Int32");
    if (this.#types[type]) return this.#types[type];
    const { name, nodes } =
      elementTypes.get(type) ??
      this.scanner.fail(`element type ${type} is not supported`, "mesh with order 5 or less");
    const kind = kindOf(name, nodes, this.findings);
    this.#types[type] = { kind, code: shape[name], dim: dimensions[shape[name]], nodes };
    return this.#types[type];
  }

  /** Reads the nodes of an element and adds it. */
  readElement(tag: number, type: ElementType, index: TagIndex): void {
    const nodes = this.#nodes;
    for (let k = 0; k < type.nodes; k++) {
      const node = this.numbers.next(this.size);
      nodes[k] = index.find(node);
      if (nodes[k] < 0) this.scanner.fail(`element ${tag} uses node ${node}, which is not defined`);
    }
    // Gmsh's prism is the mirror image of VTK's wedge.
    if (type.code === shape.wedge) nodes.set([nodes[2], nodes[1], nodes[3], nodes[5], nodes[4]], 1);
    this.tags.element.push(tag);
    this.builder.add(type.code, nodes);
  }
}
