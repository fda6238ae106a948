import { execFile } from "node:child_process";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import { expect, test } from "vitest";

const inRoot = (path) => fileURLToPath(new URL(`../../${path}`, import.meta.url));

test("the example's two curves become one when their circles touch", async () => {
  const args = ["--conditions=@tenel/source", inRoot("packages/level-set/examples/merging.ts")];
  const { stdout } = await promisify(execFile)(inRoot("node_modules/.bin/tsx"), args);
  const counts = [...stdout.matchAll(/t = (\S+): curves (\d+)/g)].map((it) =>
    it.slice(1).map(Number),
  );
  // R′ = 4 − 1 / R takes each radius from 0.5 to 0.7 in this time, which is 0.087.
  const touch = 0.2 / 4 + Math.log(1.8) / 16;
  expect(counts).toHaveLength(6);
  expect(counts).toEqual(counts.map(([time]) => [time, time < touch ? 2 : 1]));
});
