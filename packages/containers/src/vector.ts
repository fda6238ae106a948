import type { Device, DeviceArray, ElementType, HostArray, KernelArray } from "@tenel/device";
import { fill } from "./fill.ts";
import { requireUnshifted } from "./overlap.ts";
import { type Evaluate, fuse, type Operands } from "./term.ts";
import { type Operand, toTerm, VectorExpression } from "./vector-expression.ts";

/** A rank's part of a vector that is spread over several. */
export interface VectorOptions {
  /** How many elements after the owned ones are copies of other ranks' elements. */
  readonly ghosts?: number;
  /** The index of the first owned element among those of all ranks. */
  readonly offset?: number;
}

interface Assignment {
  readonly target: KernelArray;
  readonly evaluate: Evaluate;
  readonly operands: Operands;
}

const assignKernel = (i: number, { target, evaluate, operands }: Assignment): void => {
  target[i] = evaluate(i, operands);
};

/**
 * A device array with arithmetic: `y.assign(y.plus(x.times(alpha)))` is one kernel. Arithmetic
 * covers the owned elements; a kernel that is given the vector sees the ghosts after them too.
 */
export class Vector<T extends ElementType = ElementType> extends VectorExpression {
  /** The owned elements, then the ghosts. */
  readonly array: DeviceArray<T>;
  readonly owned: DeviceArray<T>;
  readonly ghosts: DeviceArray<T>;

  /** Takes charge of an array, without copying it. */
  constructor(array: DeviceArray<T>, { ghosts = 0, offset = 0 }: VectorOptions = {}) {
    if (!(Number.isInteger(ghosts) && ghosts >= 0 && ghosts <= array.length)) {
      throw new RangeError(`an array of ${array.length} elements cannot hold ${ghosts} ghosts`);
    }
    const owned = array.view(0, array.length - ghosts);
    super({ array: owned }, { device: array.device, length: owned.length, offset });
    this.array = array;
    this.owned = owned;
    this.ghosts = array.view(owned.length);
  }

  /** A vector that owns `length` zeros. */
  static zeros<T extends ElementType>(
    device: Device,
    type: T,
    length: number,
    options: VectorOptions = {},
  ): Vector<T> {
    return new Vector(device.allocate(type, length + (options.ghosts ?? 0)), options);
  }

  /** A vector with a copy of the values. */
  static from<T extends ElementType>(
    device: Device,
    type: T,
    values: ArrayLike<number>,
  ): Vector<T> {
    return new Vector(device.upload(type, values));
  }

  get type(): T {
    return this.array.type;
  }

  /**
   * The owned elements from `begin` up to `end`, sharing this vector's memory. Its `argMin` and
   * `argMax` give indices into this vector.
   */
  view(begin: number, end: number = this.length): Vector<T> {
    return new Vector(this.owned.view(begin, end), { offset: this.offset + begin });
  }

  /** Sets the owned elements. The source may use this vector, but not a shifted view of it. */
  assign(source: Operand): this {
    if (typeof source === "number") {
      fill(this.owned, source);
    } else {
      const { evaluate, operands } = fuse(toTerm(source, this.length));
      for (const array of operands.arrays) requireUnshifted(this.owned, array);
      this.device.parallelFor(this.length, assignKernel, {
        target: this.owned,
        evaluate,
        operands,
      });
    }
    return this;
  }

  /** A copy of the owned elements on the host. */
  read(): Promise<HostArray<T>> {
    return this.owned.read();
  }

  toKernel(): DeviceArray<T> {
    return this.array;
  }

  dispose(): void {
    this.array.dispose();
  }
}
