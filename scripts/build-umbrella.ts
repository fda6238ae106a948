// Builds the root's dist/, which is what the package `tenel` ships.
import { rmSync } from "node:fs";
import { join } from "node:path";
import { compile, joined, writeFiles } from "./compile.ts";
import { readPackages, root } from "./workspace.ts";

const packages = readPackages();
const files = joined(compile(packages), packages);
rmSync(join(root, "dist"), { recursive: true, force: true });
writeFiles(join(root, "dist"), files);
