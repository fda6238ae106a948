import { Reduction } from "@tenel/containers";
import type { DeviceArray } from "@tenel/device";
import { IterativeSolver, type Run, type RunResult } from "./iterative-solver.ts";

/** What the kernels of an iteration share. */
export interface Pass extends Pick<Run, "scale" | "goal"> {
  /** Whether the method starts, or starts again, from the true residual: 1 or 0. */
  readonly isFirst: number;
  /** Whether this rank has the first row of all, which alone carries a number through a sum. */
  readonly leads: number;
}

/** The state of a method's own recurrence. */
export interface Progress {
  /** The squared, scaled residual. */
  readonly square: number;
  readonly isBrokenDown: boolean;
}

/** A method with kernels of its own, whose scalars stay on the device. */
export abstract class FusedSolver extends IterativeSolver {
  protected readonly reduction = this.own(
    new Reduction(this.operator.device, this.operator.precision, ["sum", "sum"]),
  );

  protected async run(x: DeviceArray, { scale, goal, limit }: Run): Promise<RunResult> {
    // Waiting for a GPU costs more than a few spare iterations.
    const checkEvery = x.device.backend === "webgpu" ? 8 : 1;
    const leads = this.extent.before === 0 ? 1 : 0;
    for (let iterations = 1; iterations <= limit; iterations++) {
      await this.iterate(x, { scale, goal, leads, isFirst: iterations === 1 ? 1 : 0 });
      if (iterations % checkEvery !== 0) continue;
      const { square, isBrokenDown } = await this.progress();
      if (square <= goal || !Number.isFinite(square)) return { iterations, ending: "done" };
      if (isBrokenDown) return { iterations, ending: "breakdown" };
    }
    return { iterations: limit, ending: "done" };
  }

  /** Queues one iteration. It waits only in a distributed run. */
  protected abstract iterate(x: DeviceArray, pass: Pass): Promise<void>;

  protected abstract progress(): Promise<Progress>;
}
