import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { describeUnless, missingCommand } from "@tenel/tests/support";
import { expect, onTestFinished, test, vi } from "vitest";
import { cachedLibrary, cacheFolders } from "../src/native/library-cache.ts";
import { findToolchain } from "../src/native/toolchain.ts";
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
  for (const [name, value] of Object.entries(environment)) vi.stubEnv(name, value);
  onTestFinished(() => vi.unstubAllEnvs());
  return {
    home,
    cache: path.join(home, ".cache", "tenel"),
    spareCache: path.join(temporary, `tenel-${process.getuid()}`),
    builds: () => fs.readFileSync(log, "utf8").trim().split("\n").length,
  };
}

const librariesIn = (folder) =>
  fs
    .readdirSync(folder)
    .filter((name) => name.endsWith(".so"))
    .map((name) => path.join(folder, name));

describeUnless(missingCommand("cc", "--version"), "the cache of native code", () => {
  test("is private, and is filled by several processes at once", async () => {
    const user = newUser();
    const options = { backend: "native", threads: 2 };
    for (const report of await Promise.all([runChild(options), runChild(options)])) {
      expect(report).toMatchObject({ isRight: true, threads: 2 });
    }
    expect(fs.statSync(user.cache).mode & 0o777).toBe(0o700);
    // The runtime and the kernel, each with its checksum.
    expect(librariesIn(user.cache)).toHaveLength(2);
    expect(fs.readdirSync(user.cache)).toHaveLength(4);
  });

  test("is used again, and recovers from damaged entries", () => {
    const user = newUser();
    const build = () => cachedLibrary(user.cache, findToolchain(), "void kernel(void) {}");
    const library = build();
    const content = fs.readFileSync(library);
    expect([build(), user.builds()]).toEqual([library, 1]);
    for (const damaged of [content.subarray(0, 500), Buffer.alloc(content.length, 0xcc)]) {
      fs.writeFileSync(library, damaged);
      expect(fs.readFileSync(build()).equals(content)).toBe(true);
    }
    expect(user.builds()).toBe(3);
  });

  test("moves to the temporary folder when the home cannot be written", () => {
    const user = newUser();
    // Permissions do not stop root, but a file in the way does.
    if (process.getuid() === 0) fs.writeFileSync(path.join(user.home, ".cache"), "");
    else fs.chmodSync(user.home, 0o500);
    expect(cacheFolders().next().value).toBe(user.spareCache);
  });

  test("avoids a folder that others can write", () => {
    const user = newUser();
    fs.chmodSync(user.home, 0o777);
    vi.stubEnv("TENEL_CACHE", user.home);
    expect(cacheFolders().next().value).toBe(user.spareCache);
  });
});
