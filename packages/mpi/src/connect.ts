import { availableParallelism } from "node:os";
import type { Communicator } from "@tenel/device";
import { shareOfCores } from "./cores.ts";
import { MpiError } from "./error.ts";
import { announceFailure, type FailedRanks } from "./failure.ts";
import { Group } from "./group.ts";
import { findLaunch, type Launch } from "./launcher.ts";
import { loadLibrary } from "./library.ts";

/** This process's part in an MPI job. Pass it to `createDevice`. */
export interface MpiJob {
  readonly communicator: Communicator;
  /** This rank's share of the cores of its host. */
  readonly threads: number;
  /** The name and version of the MPI library. */
  readonly library: string;
  /** @internal Tells the others that this rank has failed, and waits a while to hear the same. */
  announceFailure(): Promise<FailedRanks>;
  /** @internal Says that all ranks will end together, whatever their exit codes. */
  endTogether(): void;
}

/** MPI_THREAD_FUNNELED: there are other threads, but only this one calls MPI. */
const funneled = 1;

let joining: Promise<MpiJob> | undefined;

/**
 * Joins the job that `mpirun` started; without a launcher it gives nothing, and needs no MPI. All
 * ranks must call it. A rank that exits with a code other than 0 ends the whole job.
 */
export async function connectMpi(): Promise<MpiJob | undefined> {
  const launch = findLaunch(process.env);
  if (launch) joining ??= join(launch);
  return joining;
}

async function join({ size, libraries }: Launch): Promise<MpiJob> {
  const library = await loadLibrary(libraries);
  const { calls, handles, description } = library;
  calls.Init_thread(null, null, funneled, new Int32Array(1));
  let endsTogether = false;
  // Finalising waits for all ranks. A failed one leaves without it, so the launcher stops the rest.
  process.on("exit", (code) => {
    if (code === 0 || endsTogether) calls.Finalize();
  });
  const communicator = new Group(library, handles.world);
  if (size !== undefined && size !== communicator.size) {
    throw new MpiError(
      `${size} ranks were launched, but ${description} sees ${communicator.size}, so it does ` +
        "not belong to the launcher; use its own mpirun, or name the right file in TENEL_MPI_LIBRARY",
    );
  }
  const share = await shareOfCores(communicator.onHost());
  const notices = communicator.copy();
  return {
    communicator,
    threads: Math.min(share, availableParallelism()),
    library: description,
    announceFailure: () => announceFailure(notices),
    endTogether() {
      endsTogether = true;
    },
  };
}
