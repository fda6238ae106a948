import { setTimeout } from "node:timers/promises";
import { connectMpi, findLaunch, type MpiJob } from "@tenel/mpi";
import { describeFailure, exitCodes, statusOf } from "./failure.ts";
import type { Terminal } from "./terminal.ts";

/** How long a failed rank waits for the launcher to end it, while another gives the message. */
const lastWaitMilliseconds = 10_000;

/** This process's part in a run under `mpirun`. Only rank 0 speaks, unless another fails alone. */
export class Ranks {
  readonly job: MpiJob;
  readonly #terminal: Terminal;

  private constructor(job: MpiJob, terminal: Terminal) {
    this.job = job;
    this.#terminal = terminal;
    terminal.isMuted = job.communicator.rank > 0;
  }

  /** Nothing unless a launcher started others too: a shell on a cluster may be a job of one. */
  static async join(terminal: Terminal): Promise<Ranks | undefined> {
    if (findLaunch(process.env)?.size === 1) return undefined;
    const job = await connectMpi();
    return job && new Ranks(job, terminal);
  }

  /**
   * Returns if all ranks have failed, so that they can go on together. If others have not, they
   * would wait for this one for ever, so it ends the job.
   */
  async shareFailure(error: unknown): Promise<void> {
    const failed = await this.job.announceFailure();
    if (failed === "all") return;
    if (failed === "later") await setTimeout(lastWaitMilliseconds);
    const { rank, size } = this.job.communicator;
    const message = `rank ${rank} of ${size} ends the job: ${describeFailure(error)}`;
    const status = statusOf(error);
    this.#terminal.isMuted = false;
    this.#terminal.log(`tenel: ${message}`);
    this.#terminal.result({ status, error: message });
    process.exit(exitCodes[status]);
  }
}
