import { spawnSync } from "node:child_process";
import { createDevice, probeBackends } from "@tenel/device";
import { afterAll, beforeAll, describe, test } from "vitest";
import { provideGpu } from "./chromium.ts";

export { ranksInProcess } from "./ranks.ts";

/**
 * Declares tests that need something this machine may lack. `missing` is the reason why it is
 * absent, or nothing. Without it they are skipped, except in CI, where they fail.
 */
export function describeUnless(missing, name, body) {
  if (!missing) return describe(name, body);
  test(name, (context) => {
    if (process.env.CI === "true") throw new Error(`CI must run this test, but ${missing}`);
    context.skip(missing);
  });
}

/** The reason why a command does not run here, or nothing. */
export function missingCommand(command, ...args) {
  if (spawnSync(command, args, { stdio: "ignore" }).status === 0) return undefined;
  return `\`${[command, ...args].join(" ")}\` does not run here`;
}

await provideGpu();
const statuses = await probeBackends();

/**
 * Declares the same tests once for each back end, or for those in `only`. The body gets
 * `{ backend, precisions, precision, device }`; `precision` is the widest, and `device` is open
 * while the tests run.
 */
export function describeBackends(name, body, only = undefined) {
  for (const { backend, available, detail, precisions } of statuses) {
    if (only && !only.includes(backend)) continue;
    describeUnless(available ? undefined : detail, `${name} on ${backend}`, () => {
      const on = { backend, precisions, precision: precisions.at(-1), device: undefined };
      beforeAll(async () => {
        on.device = await createDevice({ backend });
      });
      afterAll(() => on.device?.dispose());
      body(on);
    });
  }
}
