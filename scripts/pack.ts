// Packs the umbrella and every package into out/tarballs, or into the folder that is named.
import { execSync } from "node:child_process";
import { copyFileSync, mkdirSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { stage } from "./stage.ts";
import { readPackages, root } from "./workspace.ts";

const target = resolve(process.argv[2] ?? join(root, "out/tarballs"));
const packages = readPackages();
const cwd = mkdtempSync(join(tmpdir(), "tenel-pack-"));
try {
  stage(packages, cwd);
  const folders = ["tenel", ...packages.map(({ name }) => name)].map((name) => `./${name}`);
  const listing = execSync(`npm pack --silent ${folders.join(" ")}`, { cwd, encoding: "utf8" });
  for (const file of listing.trim().split(/\s+/)) {
    const folder = /^tenel-\d/.test(file) ? target : join(target, "packages");
    mkdirSync(folder, { recursive: true });
    copyFileSync(join(cwd, file), join(folder, file));
    console.log(join(folder, file));
  }
} finally {
  rmSync(cwd, { recursive: true });
}
