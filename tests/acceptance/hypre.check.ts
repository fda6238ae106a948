import { spawnSync } from "node:child_process";
import { createRequire } from "node:module";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { describeUnless, missingCommand } from "@tenel/tests/support";
import { expect, test } from "vitest";
import { Workspace } from "../e2e/workspace.ts";
import { launchers } from "../support/mpirun.ts";

const tsx = pathToFileURL(createRequire(import.meta.url).resolve("tsx")).href;
const node = [process.execPath, "--import", tsx, "--conditions=@tenel/source"];
const script = join(import.meta.dirname, "mpi/hypre-rank.ts");
const { "Open MPI": openMpi, MPICH: mpich } = launchers;

async function run(launch, trial = "all", env = {}) {
  const workspace = new Workspace("");
  try {
    const command = [...launch, ...node, script, trial, "outcome"];
    const { code, stderr } = await workspace.execute(command, { env });
    return { code, stderr, ...(code === 0 && JSON.parse(workspace.read("outcome"))) };
  } finally {
    workspace.remove();
  }
}

function expectSolved({ reason, error }, tolerance) {
  expect(reason).toBe("converged");
  expect(error).toBeLessThan(tolerance);
}

function expectRefused({ code, stderr }, message) {
  expect(code).not.toBe(0);
  expect(stderr).toMatch(message);
}

const missing = (mpirun) => missingCommand(mpirun(1)[0], "--version");
const hasHypre = /libHYPRE[-.]/.test(spawnSync("/sbin/ldconfig", ["-p"]).stdout);

describeUnless(hasHypre ? missing(openMpi) : "hypre is not installed", "BoomerAMG", () => {
  test.for([1, 2, 3])("on %i ranks", { timeout: 180_000 }, async (size) => {
    const { code, stderr, block, boomer, changing, ring } = await run(openMpi(size));
    expect(code, stderr).toBe(0);
    console.log(
      `32³ on ${size} ranks: ${block.iterations} iterations with multigrid on each block, ` +
        `${boomer.iterations} with BoomerAMG`,
    );
    // The tolerance of 1e-8, times a condition number of 440.
    for (const solved of [block, boomer]) expectSolved(solved, 4.4e-6);
    // What hypre's own CG takes with these settings on 100³.
    expect(boomer.iterations).toBeLessThanOrEqual(16);
    if (size > 1) expect(boomer.iterations).toBeLessThan(block.iterations);

    for (const solved of [changing.first, changing.second]) expectSolved(solved, 1e-3);
    expect(changing.ratio).toBeCloseTo(4, 4);
    expect(changing.zero).toMatch(/^row 399 .* zero on the diagonal/);
    expect(changing.reason).toBe("non-finite");
    expect(changing.disposed).toMatch(/after dispose/);
    expect(ring[1]).toEqual(ring[0]);
    expect(Math.min(...ring[0])).toBeGreaterThan(0);
  });

  test("serves MHFEM models on two ranks", { timeout: 180_000 }, async () => {
    const job = await run(openMpi(2), "porous");
    expect(job.code, job.stderr).toBe(0);
    expect([...new Set(job.blockSizes)]).toEqual([1, 2]);
    // In Pa, of 1e5. The method is exact for a linear pressure.
    expect(job.pressureError).toBeLessThan(1e-2);
    expect(job.driest).toBeLessThan(0.85);
    expect(job.gap).toBeLessThan(1e-7);
  });

  test("says how to install hypre where it does not load", async () => {
    const job = await run(openMpi(2), "all", { TENEL_HYPRE_LIBRARY: "./absent.so" });
    expectRefused(job, /hypre did not load .*absent\.so.*libhypre/);
  });
});

describeUnless(missing(mpich), "under MPICH", () => {
  test("BoomerAMG is refused", async () => {
    expectRefused(await run(mpich(2)), /only with Open MPI.*runs on MPICH/);
  });
});

test("without a launcher, BoomerAMG is refused", async () => {
  expectRefused(await run([]), /hypre needs MPI; start this program with mpirun/);
});
