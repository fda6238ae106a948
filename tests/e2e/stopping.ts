import { createHash } from "node:crypto";
import { readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";

/** A `poll` that signals a run once it has written so many checkpoints into a folder. */
export function afterCheckpoints(folder, count, signal) {
  const stamp = () =>
    statSync(join(folder, "checkpoints/latest.tenel"), { throwIfNoEntry: false })?.mtimeMs;
  const seen = new Set([undefined, stamp()]);
  const before = seen.size;
  return (child) => {
    if (seen.add(stamp()).size >= before + count && !child.killed) child.kill(signal);
  };
}

/** A digest of each file in a folder, by its path. */
export function digestsOf(folder) {
  const names = readdirSync(folder, { recursive: true }).sort();
  const digest = (name) => createHash("sha1").update(readFileSync(join(folder, name)));
  return Object.fromEntries(
    names
      .filter((name) => statSync(join(folder, name)).isFile())
      .map((name) => [name, digest(name).digest("hex")]),
  );
}

/** All of a run's results that cannot depend on how long it took, or on where it was stopped. */
export function resultsOf(folder) {
  const summary = JSON.parse(readFileSync(join(folder, "summary.json"), "utf8"));
  for (const key of ["seconds", "peakBytes", "resumedFrom"]) delete summary[key];
  const digests = digestsOf(folder);
  for (const name of ["summary.json", "report.html", "checkpoints/previous.tenel"]) {
    delete digests[name];
  }
  return { summary, digests };
}
