import {
  allGather,
  type Communicator,
  createHostArray,
  type DeviceArray,
  type HostArray,
  Owner,
} from "@tenel/device";
import { oneByOne, pack } from "./ghost-exchange.ts";

/** Elements that follow one another both in the whole array and in a rank's own. */
export interface ShareRun {
  readonly whole: number;
  readonly local: number;
  readonly length: number;
  /** Otherwise they are ghosts, which another rank owns. */
  readonly isOwned: boolean;
}

/** The most elements that pass between ranks at once. */
const pieceLength = 2 ** 20;

/** Which elements of a whole array one rank holds. No element has more than one owner. */
export class Share {
  readonly wholeLength: number;
  readonly #list: () => Iterable<ShareRun>;
  #sorted: { readonly runs: readonly ShareRun[]; readonly longest: number } | undefined;

  /** The runs are listed when they are first needed. */
  constructor(wholeLength: number, runs: () => Iterable<ShareRun>) {
    this.wholeLength = wholeLength;
    this.#list = runs;
  }

  /** From the index in the whole of each local element. */
  static byIndex(
    wholeLength: number,
    wholeIndices: ArrayLike<number>,
    isOwned: (local: number) => boolean = () => true,
  ): Share {
    return new Share(wholeLength, function* () {
      for (let [local, end] = [0, 1]; local < wholeIndices.length; local = end++) {
        const goesOn = (): boolean =>
          wholeIndices[end] === wholeIndices[end - 1] + 1 && isOwned(end) === isOwned(local);
        while (end < wholeIndices.length && goesOn()) end++;
        yield { whole: wholeIndices[local], local, length: end - local, isOwned: isOwned(local) };
      }
    });
  }

  /** @internal Copies what this rank holds, ghosts too, from the piece that starts at `begin`. */
  pick(piece: HostArray, begin: number, local: HostArray): void {
    for (const run of this.#within(begin, begin + piece.length)) {
      local.set(piece.subarray(run.whole - begin, run.whole - begin + run.length), run.local);
    }
  }

  /** The whole array, on every rank, with zero where none has an element. All ask together. */
  async gather(array: DeviceArray): Promise<HostArray> {
    const { communicator } = array.device;
    const whole = createHostArray(array.type, this.wholeLength);
    for (let begin = 0; begin < whole.length; begin += pieceLength) {
      const piece = whole.subarray(begin, begin + pieceLength);
      piece.set(await this.collect(array, begin, begin + piece.length));
      await broadcast(communicator, piece);
    }
    return whole;
  }

  /** @internal A piece of the whole on rank 0, and no elements on the others. All ask together. */
  async collect(array: DeviceArray, begin: number, end: number): Promise<HostArray> {
    const { communicator } = array.device;
    const runs = [...this.#within(begin, end)].filter(({ isOwned }) => isOwned);
    const places = Int32Array.from(runs.flatMap(({ whole, length }) => [whole - begin, length]));
    const values = await readRuns(array, runs);
    const sizes = await allGather(communicator, [places.length, values.length]);
    const none = createHostArray(array.type, 0);
    if (communicator.rank > 0) {
      const messages = values.length > 0 ? [places, values] : [];
      await communicator.exchange(messages.map((send) => ({ rank: 0, send, receive: none })));
      return none;
    }
    const piece = createHostArray(array.type, end - begin);
    paste(piece, places, values);
    for (let rank = 1; rank < communicator.size; rank++) {
      if (sizes[2 * rank] === 0) continue;
      const theirs = new Int32Array(sizes[2 * rank]);
      const given = createHostArray(array.type, sizes[2 * rank + 1]);
      await communicator.exchange(
        [theirs, given].map((receive) => ({ rank, send: none, receive })),
      );
      paste(piece, theirs, given);
    }
    return piece;
  }

  /** The runs, cut to a piece of the whole. */
  *#within(begin: number, end: number): Generator<ShareRun> {
    if (!this.#sorted) {
      const runs = [...this.#list()].sort((a, b) => a.whole - b.whole);
      this.#sorted = { runs, longest: runs.reduce((most, run) => Math.max(most, run.length), 0) };
    }
    const { runs, longest } = this.#sorted;
    let [low, high] = [0, runs.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (runs[middle].whole + longest <= begin) low = middle + 1;
      else high = middle;
    }
    for (let at = low; at < runs.length && runs[at].whole < end; at++) {
      const run = runs[at];
      const whole = Math.max(run.whole, begin);
      const length = Math.min(run.whole + run.length, end) - whole;
      if (length > 0) yield { ...run, whole, local: run.local + whole - run.whole, length };
    }
  }
}

async function readRuns(values: DeviceArray, runs: readonly ShareRun[]): Promise<HostArray> {
  const { device, type } = values;
  const list = new Int32Array(runs.reduce((sum, { length }) => sum + length, 0));
  let at = 0;
  for (const { local, length } of runs) for (let i = 0; i < length; i++) list[at++] = local + i;
  const owner = new Owner();
  try {
    const indices = owner.own(device.upload("i32", list));
    const packed = owner.own(device.allocate(type, list.length));
    device.parallelFor(list.length, pack, { values, indices, packed }, oneByOne);
    return await packed.read();
  } finally {
    owner.dispose();
  }
}

/** `places` holds the start and the length of each run. */
function paste(piece: HostArray, places: Int32Array, values: HostArray): void {
  for (let [at, first] = [0, 0]; at < places.length; first += places[at + 1], at += 2) {
    piece.set(values.subarray(first, first + places[at + 1]), places[at]);
  }
}

/** Gives every rank the values of rank 0. */
function broadcast(communicator: Communicator, values: HostArray): Promise<void> {
  const none = values.subarray(0, 0);
  const { rank, size } = communicator;
  return communicator.exchange(
    rank > 0
      ? [{ rank: 0, send: none, receive: values }]
      : Array.from({ length: size - 1 }, (_, at) => ({
          rank: at + 1,
          send: values,
          receive: none,
        })),
  );
}
