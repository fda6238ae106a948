import { existsSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { describeUnless, missingCommand } from "@tenel/tests/support";
import { afterAll, beforeAll, expect, test } from "vitest";
import { wetBlock } from "../e2e/cases.ts";
import { afterCheckpoints } from "../e2e/stopping.ts";
import { program, Workspace, workspaceFor } from "../e2e/workspace.ts";
import { launchers } from "../support/mpirun.ts";
import { duct } from "../validation/distributed/duct.ts";
import { deviation, differingValues, runJob } from "../validation/distributed/job.ts";

const tsx = pathToFileURL(createRequire(import.meta.url).resolve("tsx")).href;
const faulty = [
  process.execPath,
  "--import",
  tsx,
  "--conditions=@tenel/source",
  join(import.meta.dirname, "mpi/faulty-tenel.ts"),
];
const python = "/usr/bin/python3";
const mpirun = launchers["Open MPI"];
const slow = { timeout: 300_000 };
const run = ["run", "case.yaml", "--out", "out"];
const resume = ["case.yaml", "--resume"];
const long = duct.replace("end: 0.75", "end: 6");

/** Starts each rank by a shell command, which ends by running its arguments. */
const through = (command) => [
  "bash",
  "-c",
  `RANK=\${OMPI_COMM_WORLD_RANK:-$PMI_RANK}; ${command}; exec "$@"`,
  "-",
];
const count = (text, pattern) => text.match(new RegExp(pattern, "g"))?.length ?? 0;

const reference = new Workspace(long);
let alone: Awaited<ReturnType<typeof runJob>>;
beforeAll(async () => {
  alone = await runJob(reference, [], "out");
}, slow.timeout);
afterAll(() => reference.remove());

for (const [name, launch] of Object.entries(launchers)) {
  describeUnless(missingCommand(launch(1)[0], "--version"), `tenel run under ${name}`, () => {
    test("bad input is told once, and nothing is written", slow, async (context) => {
      const workspace = workspaceFor(context, duct.replace("radius", "raduis"));
      const { code, stdout, stderr } = await workspace.execute([
        ...launch(3),
        ...program,
        ...run,
        "--json",
      ]);
      expect(count(stderr, /case\.yaml:\d+.*raduis/), stderr).toBe(1);
      expect([code, JSON.parse(stdout).status]).toEqual([2, "refused"]);
      expect(workspace.list()).toEqual(["case.yaml"]);
    });

    test(
      "a killed rank ends the job at once, and other ranks go on from its checkpoint",
      slow,
      async (context) => {
        const workspace = workspaceFor(context, long);
        let killedAt: number | undefined;
        const stepped = afterCheckpoints(workspace.path("out"), 2, "");
        const kill = () => {
          killedAt = performance.now();
          process.kill(Number(workspace.read("pid1")), "SIGKILL");
        };
        const { code, stdout, stderr } = await workspace.execute(
          [
            ...launch(3),
            ...through("echo $$ > pid$RANK"),
            ...program,
            ...run,
            "--checkpoint-every",
            "0",
          ],
          { poll: () => stepped({ killed: killedAt, kill }) },
        );
        expect(performance.now() - killedAt).toBeLessThan(15_000);
        expect(code).not.toBe(0);
        expect(stdout + stderr).toMatch(/signal 9/i);
        expect(stderr).not.toMatch(/Stopping|^\s+at /m);
        const { state, summary } = await runJob(workspace, launch(2), "out", resume);
        expect(summary.resumedFrom.steps).toBeGreaterThan(0);
        expect(differingValues(state, alone.state)).toBe(0);
        expect(deviation(summary.probes, alone.summary.probes)).toBeLessThan(1e-6);
      },
    );
  });
}

describeUnless(missingCommand(mpirun(1)[0], "--version"), "tenel run on several ranks", () => {
  test(
    "a rank that fails alone says so, and one process goes on from the checkpoint",
    slow,
    async (context) => {
      const workspace = workspaceFor(context, long.replace("kind: flow", "kind: faulty"));
      const { code, stderr } = await workspace.execute(
        [...mpirun(3), ...faulty, ...run, "--checkpoint-every", "0"],
        { env: { FAULTY_STEP: "150" } },
      );
      expect(count(stderr, "tenel: "), stderr).toBe(1);
      expect(stderr).toMatch(/tenel: rank 1 of 3 ends the job: .*a bolt from the blue/);
      expect(code).toBe(1);
      const resumed = await workspace.execute([...faulty, ...run, "--resume", "--json"]);
      const summary = JSON.parse(resumed.stdout);
      expect(summary.resumedFrom.steps).toBeGreaterThan(0);
      expect(deviation(summary.probes, alone.summary.probes)).toBeLessThan(1e-6);
    },
  );

  test("a case that only some ranks can read is told once", slow, async (context) => {
    const workspace = workspaceFor(context, duct);
    const astray = through("[ $RANK = 0 ] || { mkdir -p empty; cd empty; }");
    const { code, stderr } = await workspace.execute([...mpirun(3), ...astray, ...program, ...run]);
    expect(count(stderr, "tenel: "), stderr).toBe(1);
    expect(stderr).toMatch(/rank 1 of 3 ends the job: .*case\.yaml/);
    expect(code).toBe(2);
  });

  test(
    "a blow-up is told once, where one process finds it, and leaves a report",
    slow,
    async (context) => {
      const workspace = workspaceFor(
        context,
        duct.replace("step: 0.01", "step: 0.04").replace("end: 0.75", "end: 40"),
      );
      const [one, many] = [
        await workspace.execute([...program, "run", "case.yaml", "--json"]),
        await workspace.execute([...mpirun(2), ...program, ...run, "--json"]),
      ];
      expect([one.code, many.code, count(many.stderr, "tenel: ")], many.stderr).toEqual([1, 1, 1]);
      expect(JSON.parse(many.stdout).blowUp).toEqual(JSON.parse(one.stdout).blowUp);
      expect(workspace.read("out/report.html")).toMatch(/Failed at/);
    },
  );

  test(
    "a signal to one rank stops all with a checkpoint, from which a coupled case goes on",
    slow,
    async (context) => {
      const workspace = workspaceFor(
        context,
        wetBlock.replace("end: 0.5", "end: 4").replace("every: 0.25", "every: 2"),
      );
      const whole = await runJob(workspace, [], "whole");
      let killed = false;
      const stepped = afterCheckpoints(workspace.path("out"), 3, "");
      const kill = () => {
        killed = process.kill(Number(workspace.read("pid1")), "SIGTERM");
      };
      const { code, stderr } = await workspace.execute(
        [
          ...mpirun(2),
          ...through("echo $$ > pid$RANK"),
          ...program,
          ...run,
          "--checkpoint-every",
          "0",
        ],
        { poll: () => stepped({ killed, kill }) },
      );
      expect([code, JSON.parse(workspace.read("out/summary.json")).status], stderr).toEqual([
        130,
        "interrupted",
      ]);
      const { summary } = await runJob(workspace, mpirun(3), "out", resume);
      expect(deviation(summary.probes, whole.summary.probes)).toBeLessThan(1e-6);
      expect(deviation(summary.vaporBudget, whole.summary.vaporBudget)).toBeLessThan(1e-6);
    },
  );

  test("a kind that runs in one process says so", slow, async (context) => {
    const workspace = workspaceFor(context, "");
    const { code, stderr } = await workspace.execute([
      ...mpirun(2),
      ...program,
      "run",
      "red-blood-cell",
    ]);
    expect([code, count(stderr, "start it without mpirun")], stderr).toEqual([2, 1]);
  });

  describeUnless(missingCommand(python, "-c", "import vtkmodules"), "VTK", () => {
    test(
      "joins the pieces of a coupled run into the files of one process",
      slow,
      async (context) => {
        const workspace = workspaceFor(context, wetBlock);
        await runJob(workspace, [], "one");
        await runJob(workspace, mpirun(3), "three");
        const script = join(import.meta.dirname, "mpi/compare-series.py");
        for (const [series, index] of [
          ["flow", "pvti"],
          ["vapor", "pvtu"],
        ]) {
          expect(existsSync(workspace.path(`three/snapshots/${series}-0002.${index}`))).toBe(true);
          const files = ["one", "three"].map((folder) => `${folder}/${series}.pvd`);
          const { stdout, stderr } = await workspace.execute([python, script, ...files]);
          const { cells, worst } = JSON.parse(stdout || JSON.stringify({ stderr }));
          expect(cells[1], stderr).toBe(cells[0]);
          expect(Object.keys(worst).length).toBeGreaterThan(2);
          for (const difference of Object.values(worst))
            expect(difference).toBeLessThanOrEqual(series === "flow" ? 0 : 1e-6);
        }
      },
    );
  });
});
