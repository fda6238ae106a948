import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { describeUnless, missingCommand } from "@tenel/tests/support";
import { expect, onTestFinished, test } from "vitest";
import { runChild } from "./run-child.ts";

/** A user with an empty home, whose compiler has no OpenMP and logs what it builds. */
function newUser() {
  const root = fs.mkdtempSync(path.join(os.tmpdir(), "tenel-test-"));
  onTestFinished(() => fs.rmSync(root, { recursive: true }));
  const [home, temporary, compiler, log] = ["home", "tmp", "compiler", "log"].map((name) =>
    path.join(root, name),
  );
  for (const folder of [home, temporary]) fs.mkdirSync(folder);
  const script = `#!/bin/sh
case "$*" in *openmp*|*-lgomp*|*-lomp*) exit 1;; *" -o "*) echo built >> "$BUILD_LOG";; esac
exec cc "$@"
`;
  fs.writeFileSync(compiler, script, { mode: 0o755 });
  const unset = { TENEL_CACHE: "", XDG_CACHE_HOME: "" };
  const environment = { ...unset, HOME: home, TMPDIR: temporary, CC: compiler, BUILD_LOG: log };
  return {
    home,
    cache: path.join(home, ".cache", "tenel"),
    spareCache: path.join(temporary, `tenel-${process.getuid()}`),
    builds: () => fs.readFileSync(log, "utf8").trim().split("\n").length,
    async run(overrides = {}) {
      const options = { backend: "native", threads: 2 };
      const report = await runChild(options, { ...environment, ...overrides });
      expect(report).toMatchObject({ isRight: true, threads: 2 });
    },
  };
}

const librariesIn = (folder) =>
  fs
    .readdirSync(folder)
    .filter((name) => name.endsWith(".so"))
    .map((name) => path.join(folder, name));

describeUnless(missingCommand("cc", "--version"), "the cache of native code", () => {
  test("is private, is used again, and recovers from damaged entries", async () => {
    const user = newUser();
    await user.run();
    expect(fs.statSync(user.cache).mode & 0o777).toBe(0o700);
    await user.run();
    // The runtime and the kernel.
    expect(user.builds()).toBe(2);
    const [cut, overwritten] = librariesIn(user.cache);
    fs.truncateSync(cut, 5000);
    fs.writeFileSync(overwritten, Buffer.alloc(fs.statSync(overwritten).size, 0xcc));
    await user.run();
    expect(user.builds()).toBe(4);
  });

  test("is filled by several processes at once", async () => {
    const user = newUser();
    await Promise.all([1, 2, 3].map(() => user.run()));
    expect(librariesIn(user.cache)).toHaveLength(2);
    expect(fs.readdirSync(user.cache)).toHaveLength(4);
  });

  test("moves to the temporary folder when the home cannot be written", async () => {
    const user = newUser();
    // Permissions do not stop root, but a file in the way does.
    if (process.getuid() === 0) fs.writeFileSync(path.join(user.home, ".cache"), "");
    else fs.chmodSync(user.home, 0o500);
    await user.run();
    expect(librariesIn(user.spareCache)).toHaveLength(2);
  });

  test("avoids a folder that others can write", async () => {
    const user = newUser();
    fs.chmodSync(user.home, 0o777);
    await user.run({ TENEL_CACHE: user.home });
    expect(fs.readdirSync(user.home)).toEqual([]);
    expect(librariesIn(user.spareCache)).toHaveLength(2);
  });
});
