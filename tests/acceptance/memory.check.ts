import { execFile } from "node:child_process";
import { join } from "node:path";
import { promisify } from "node:util";
import { describeBackends } from "@tenel/tests/support";
import { expect, test } from "vitest";

const script = join(import.meta.dirname, "memory-use.ts");
const node = ["--expose-gc", "--import", "tsx", "--conditions=@tenel/source", script];
const mebibyte = 2 ** 20;

describeBackends(
  "memory stays flat",
  ({ backend }) => {
    test.for(["steps", "models"])("over many %s", async (trial) => {
      const { stdout } = await promisify(execFile)(process.execPath, [...node, trial, backend]);
      const { early, late } = JSON.parse(stdout);
      expect(late.device).toBe(early.device);
      // That is 12 bytes a step, or 1 kB a model.
      expect(late.heap - early.heap).toBeLessThan(mebibyte);
      expect(late.resident - early.resident).toBeLessThan(32 * mebibyte);
    });
  },
  ["native", "wasm"],
);
