import type { AtomicAdd, Load, Store, Value } from "../compiler/program.ts";
import { bytesPerElement, type ElementType } from "../element-types.ts";
import { doWhile, get, type Instruction, i32, op, when } from "./syntax.ts";
import { convert, type Values } from "./values.ts";

type Access = Load | Store | AtomicAdd;

/** Splits the first launch index off a sum, so that the rest is added outside the loop. */
function termsOf(index: Value): readonly Value[] {
  if (index.kind !== "operation" || index.operator !== "add" || index.isVector) return [index];
  const [a, b] = index.operands;
  const isFirstIndex = (it: Value): boolean => it.kind === "index" && it.slot === 0;
  if (isFirstIndex(a)) return [b, a];
  return isFirstIndex(b) ? [a, b] : [index];
}

/** The instructions that read and write a program's arrays. */
export class Accesses {
  readonly #values: Values;
  readonly #arrays: readonly ElementType[];

  constructor(values: Values, arrays: readonly ElementType[]) {
    this.#values = values;
    this.#arrays = arrays;
  }

  load(load: Load): Instruction {
    const values = this.#values;
    const type = this.#arrays[load.array];
    const inLane = (lane: number): Instruction =>
      convert(type, values.elementOf(load), op(`${type}.load`, this.#address(load, lane)));
    if (!load.isVector) return inLane(0);
    if (!this.#isOneVector(load)) return values.fromLanes(load, inLane);
    const address = this.#address(load, 0);
    if (this.#bytesOfLanes(load) === 16) return op("v128.load", address);
    const half = op("v128.load64_zero", address);
    return type === "i32" ? values.spread(half) : op("f64x2.promote_low_f32x4", half);
  }

  /**
   * Stores that share one mask. WebAssembly has no masked store, so where some lanes are idle the
   * rest go one by one.
   */
  stores(stores: readonly Store[]): Instruction[] {
    const values = this.#values;
    const { mask } = stores[0];
    if (!mask) return stores.map((store) => this.#laneStore(store, 0));
    const whole = stores.flatMap((store) =>
      this.#isOneVector(store)
        ? this.#wholeStore(store)
        : values.eachLane((lane) => this.#laneStore(store, lane)),
    );
    const byLane = this.#inActiveLanes(mask, (lane) =>
      stores.map((store) => this.#laneStore(store, lane)),
    );
    const partly = when(op("v128.any_true", values.get(mask)), byLane);
    return [when(op("i32x4.all_true", values.get(mask)), whole, [partly])];
  }

  atomicAdd(add: AtomicAdd): Instruction[] {
    const values = this.#values;
    const type = this.#arrays[add.array];
    const element = values.elementOf(add);
    const previous = (lane: number): string => `previous${lane}_${element}`;
    const additions = this.#inActiveLanes(add.mask, (lane) => {
      const [address, term] = [this.#address(add, lane), this.#element(add, lane)];
      const keep = (it: Instruction): Instruction => values.define(previous(lane), element, it);
      if (type === "i32") return [keep(op("i32.atomic.rmw.add", address, term))];
      // A real is added to a copy, which is swapped in if the element is still as it was.
      const bits = type === "f32" ? "i32" : "i64";
      const seen = get(`seen_${bits}`);
      const old = op(`${type}.reinterpret_${bits}`, seen);
      const sum = op(`${bits}.reinterpret_${type}`, op(`${type}.add`, old, term));
      const found = op(`${bits}.atomic.rmw.cmpxchg`, address, seen, sum);
      const look = values.define(`seen_${bits}`, bits, op(`${bits}.load`, address));
      return [doWhile([look], op(`${bits}.ne`, found, seen)), keep(convert(type, element, old))];
    });
    const inLane = (lane: number): Instruction => get(previous(lane));
    return [
      ...additions,
      values.set(add, add.isVector ? values.fromLanes(add, inLane) : inLane(0)),
    ];
  }

  #laneStore(store: Store, lane: number): Instruction {
    const name = `${this.#arrays[store.array]}.store`;
    return op(name, this.#address(store, lane), this.#element(store, lane));
  }

  #wholeStore(store: Store): Instruction {
    const [address, vector] = [this.#address(store, 0), this.#values.get(store.value)];
    if (this.#bytesOfLanes(store) === 16) return op("v128.store", address, vector);
    const half =
      store.value.type === "real"
        ? op("f32x4.demote_f64x2_zero", vector)
        : this.#values.pack(vector);
    return op("v128.store64_lane", 0, address, half);
  }

  #inActiveLanes(mask: Value | undefined, act: (lane: number) => Instruction[]): Instruction[] {
    if (!mask) return act(0);
    return this.#values.eachLane((lane) => when(this.#values.lane(mask, lane), act(lane)));
  }

  #bytesOfLanes({ array }: Access): number {
    return this.#values.lanes * bytesPerElement(this.#arrays[array]);
  }

  /** Whether the lanes' elements are neighbours that fit a vector. */
  #isOneVector(access: Access): boolean {
    return !access.index.isVector && this.#bytesOfLanes(access) <= 16;
  }

  /** What a lane writes, in the array's type. */
  #element({ array, value }: Store | AtomicAdd, lane: number): Instruction {
    const values = this.#values;
    return convert(values.elementOf(value), this.#arrays[array], values.lane(value, lane));
  }

  #address({ array, index }: Access, lane: number): Instruction {
    const bytes = bytesPerElement(this.#arrays[array]);
    let address = get(`array${array}`);
    for (const term of termsOf(index)) {
      const offset = op("i32.shl", this.#values.lane(term, lane), i32(Math.log2(bytes)));
      address = op("i32.add", address, offset);
    }
    return index.isVector || lane === 0 ? address : op("i32.add", address, i32(lane * bytes));
  }
}
