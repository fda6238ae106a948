import { writePvd } from "@tenel/io";
import { type CheckpointOptions, restoreCheckpoint } from "@tenel/time-stepping";
import { UsageError } from "../failure.ts";
import { formatNumber, formatValue } from "../format.ts";
import { caseDigest, caseIdentity } from "./case-identity.ts";
import type { Job } from "./execute.ts";
import type { Recorder } from "./recorder.ts";

/**
 * Takes over the folder and, if asked, restores its newest checkpoint. Nothing in the folder
 * changes until that has succeeded.
 */
export async function begin(job: Job, recorder: Recorder): Promise<CheckpointOptions> {
  const { setUp, run, folder, log, checkpointInterval: interval } = job;
  const extras = {
    case: caseIdentity(setUp),
    records: recorder,
    ...(run.gathered && { gathered: run.gathered }),
  };
  const checkpoints = { store: folder.checkpoints, interval, extras, warn: log };
  await folder.lock();
  const earlier = await folder.earlierSummary();
  const restored = job.resume && (await restoreCheckpoint(run.model, checkpoints, run.statistics));
  await requireSameStart(job);
  if (restored) {
    const { time, steps } = run.model;
    const at = formatValue(time, setUp.kind.timeUnit ?? "s");
    log(`Resuming from ${restored}, at t = ${at} and step ${formatNumber(steps)}.`);
    if (time >= run.end) log("That is not before the case's end, so no step is left to take.");
  } else if (job.resume) {
    if (!earlier) await folder.refuseResults();
    else if (earlier.caseDigest !== caseDigest(setUp)) {
      throw new UsageError(
        `${folder.name} has no checkpoint, and its results are of another case; choose another ` +
          "folder with --out, or overwrite them with --force",
      );
    } else if (earlier.status === "finished") {
      throw new UsageError(
        `the run in ${folder.name} has finished, and has no checkpoint to go on from; to run it ` +
          "again, choose another folder with --out, or overwrite its results with --force",
      );
    }
    log(`There is no checkpoint in ${folder.name} yet, so the run starts from the beginning.`);
  }
  await folder.tidy({ keepCheckpoints: Boolean(restored) });
  // An earlier run's indexes must not pass its snapshots off as this one's.
  const files = Array.isArray(earlier?.files) ? earlier.files : [];
  for (const file of files.filter((name) => /^[^/\\]+\.pvd$/.test(name))) {
    if (!recorder.indexFiles.includes(file)) await folder.write(file, writePvd([]));
  }
  if (restored) await recorder.saveAll();
  return checkpoints;
}

/** Each rank reads the checkpoint itself. */
async function requireSameStart({ setUp, run, folder }: Job): Promise<void> {
  const extremes = Float64Array.of(run.model.steps, -run.model.steps);
  await setUp.device.communicator.allReduce(extremes, "max");
  if (extremes[0] === -extremes[1]) return;
  throw new UsageError(
    `the ranks find different checkpoints in ${folder.name}; put it on a file system that all share`,
  );
}
