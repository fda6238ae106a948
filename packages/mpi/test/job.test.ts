import { ranksInProcess } from "@tenel/tests/support";
import { expect, test } from "vitest";
import { shareOfCores } from "../src/cores.ts";
import { findLaunch } from "../src/launcher.ts";

// tests/acceptance/mpi.check.ts runs real jobs.

test("each launcher leads to its own library", () => {
  const first = (environment) => findLaunch(environment)?.libraries[0];
  expect(first({ SLURM_STEP_NUM_TASKS: "4", TENEL_MPI_LIBRARY: "mine.so" })).toBeUndefined();
  expect(first({ OMPI_COMM_WORLD_SIZE: "2", PMIX_RANK: "0" })).toBe("libmpi.so.40");
  expect(first({ PMI_SIZE: "2" })).toBe("libmpich.so.12");
  expect(findLaunch({ PMI_SIZE: "3", TENEL_MPI_LIBRARY: "mine.so" })).toEqual({
    size: 3,
    libraries: ["mine.so"],
  });
});

test.each([
  ["unbound", ["111111", "111111", "111111"], [2, 2, 2]],
  ["bound to sockets", ["11110000", "11110000", "00001111"], [2, 2, 4]],
  ["in a part of the host", ["11110000", "11110000"], [2, 2]],
  ["more than the cores", ["11", "11", "11"], [1, 1, 1]],
])("ranks that are %s share the cores", async (_, masks, threads) => {
  const shares = ranksInProcess(masks.length).map((host) =>
    shareOfCores(host, [...masks[host.rank]].map(Number)),
  );
  expect(await Promise.all(shares)).toEqual(threads);
});
