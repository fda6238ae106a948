import { createRequire } from "node:module";
import { availableParallelism } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { describeUnless, missingCommand } from "@tenel/tests/support";
import { beforeAll, expect, test } from "vitest";
import { Workspace } from "../e2e/workspace.ts";
import { launchers } from "../support/mpirun.ts";

const tsx = pathToFileURL(createRequire(import.meta.url).resolve("tsx")).href;
const node = [process.execPath, "--expose-gc", "--import", tsx, "--conditions=@tenel/source"];
const script = join(import.meta.dirname, "mpi/rank.ts");

async function run(launch, trial, env = {}) {
  const workspace = new Workspace("");
  try {
    const { code, stderr } = await workspace.execute(
      [...launch, ...node, script, trial, "outcome"],
      {
        env,
      },
    );
    return { code, stderr, ...(code === 0 && JSON.parse(workspace.read("outcome"))) };
  } finally {
    workspace.remove();
  }
}

let alone: Awaited<ReturnType<typeof run>>;
beforeAll(async () => {
  alone = await run([], "sound");
});

test("without a launcher, one process damps the wave as the scheme's symbol says", () => {
  expect(alone, alone.stderr).toMatchObject({ code: 0, size: 1, wrong: 0 });
  const loss = [13, 10, 7].reduce((sum, n) => sum + 0.4 * Math.sin(Math.PI / n) ** 2, 0);
  expect(alone.values[0]).toBeCloseTo((1 - loss) ** 20, 12);
});

for (const [name, mpirun] of Object.entries(launchers)) {
  describeUnless(missingCommand(mpirun(1)[0], "--version"), name, () => {
    test.for(name === "MPICH" ? [3] : [1, 2, 3, 4])("%i ranks equal one process", async (size) => {
      const job = await run(mpirun(size), "sound");
      const reduced = [(size * (size + 1)) / 2, 1, size];
      expect(job, job.stderr).toMatchObject({ code: 0, size, reduced, wrong: 0 });
      expect(job.library).toContain(name);
      expect(job.threads * size).toBeLessThanOrEqual(Math.max(size, availableParallelism()));
      expect(job.values).toEqual(alone.values);
      expect(job.norm).toBeCloseTo(Math.hypot(...alone.values), 12);
    });

    test.for([
      ["throws", /the last rank gives up/],
      ["killed", /^/],
      ["mismatched", /rank 0 expected 8 bytes from rank 1, and got 4/],
    ])("a rank that %s ends the job", { timeout: 120_000 }, async ([trial, message]) => {
      const { code, stderr } = await run(mpirun(2), trial);
      expect(code).not.toBe(0);
      expect(stderr).toMatch(message);
    });

    test("a library that does not load is named", async () => {
      const { code, stderr } = await run(mpirun(1), "sound", { TENEL_MPI_LIBRARY: "./absent.so" });
      expect(code).not.toBe(0);
      expect(stderr).toMatch(/no MPI library loaded .*absent\.so.*TENEL_MPI_LIBRARY/);
    });
  });
}
