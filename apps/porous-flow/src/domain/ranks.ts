import { CaseError, formatPath, type Problem } from "@tenel/cases";
import { allGather, type Communicator } from "@tenel/device";

/** The processes that run a case, be they only one. All must call each method together. */
export class Ranks {
  readonly communicator: Communicator;

  constructor(communicator: Communicator) {
    this.communicator = communicator;
  }

  async sum(values: ArrayLike<number>): Promise<Float64Array> {
    const sums = Float64Array.from(values);
    await this.communicator.allReduce(sums, "sum");
    return sums;
  }

  /** The items of all ranks, in the order of the ranks, as JSON carries them. */
  async join<T>(items: readonly T[]): Promise<T[]> {
    const { rank, size } = this.communicator;
    if (size === 1) return [...items];
    const send = new Int32Array(
      new TextEncoder().encode(items.length > 0 ? JSON.stringify(items) : ""),
    );
    const lengths = await allGather(this.communicator, [send.length]);
    const texts = Array.from(lengths, (length, k) => (k === rank ? send : new Int32Array(length)));
    const transfers = texts.map((receive, other) => ({ rank: other, send, receive }));
    await this.communicator.exchange(
      transfers.filter((each) => each.rank !== rank && send.length + each.receive.length > 0),
    );
    return texts.flatMap((text) =>
      JSON.parse(new TextDecoder().decode(new Uint8Array(text)) || "[]"),
    );
  }

  /** Refuses the case everywhere if any rank has a problem, with one rank's for each key. */
  async refuseAny(problems: readonly Problem[]): Promise<void> {
    const all = await this.join(problems);
    const keys = all.map(({ path }) => formatPath(path));
    if (all.length > 0) throw new CaseError(all.filter((_, i) => keys.indexOf(keys[i]) === i));
  }

  /** Does work that does not communicate, and that may refuse the case on only some ranks. */
  async together<T>(work: () => Promise<T>): Promise<T> {
    const [outcome] = await Promise.allSettled([work()]);
    if (outcome.status === "rejected" && !(outcome.reason instanceof CaseError))
      throw outcome.reason;
    await this.refuseAny(outcome.status === "rejected" ? outcome.reason.problems : []);
    return (outcome as PromiseFulfilledResult<T>).value;
  }
}
