import { readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { compile, type Files, joined, writeFiles } from "./compile.ts";
import { type Package, published, readManifest, root } from "./workspace.ts";

const read = (...path: string[]): string => readFileSync(join(root, ...path), "utf8");

/** The manifest without what only a checkout can use. */
function publishedManifest(folder: string): string {
  const { exports, imports, dependencies, ...rest } = readManifest(folder);
  const versions = Object.entries(dependencies ?? {}).map(([name, range]) => [
    name,
    range === "workspace:*" ? rest.version : range,
  ]);
  const manifest = {
    ...rest,
    scripts: undefined,
    devDependencies: undefined,
    packageManager: undefined,
    exports: exports && published(exports),
    imports: imports && published(imports),
    dependencies: dependencies && Object.fromEntries(versions),
  };
  return `${JSON.stringify(manifest, undefined, 2)}\n`;
}

function packageFiles(folder: string, code: Iterable<readonly [string, string]>): Files {
  return new Map([
    ["package.json", publishedManifest(folder)],
    ["README.md", read(folder, "README.md")],
    ["LICENSE", read("LICENSE")],
    ...code,
  ]);
}

/** Replaces `target` by a folder for each package as it is published: `tenel`, `@tenel/lbm`, … */
export function stage(packages: readonly Package[], target: string): void {
  const files = compile(packages);
  rmSync(target, { recursive: true, force: true });
  const all = [...joined(files, packages)].map(([path, text]) => [`dist/${path}`, text] as const);
  writeFiles(join(target, "tenel"), packageFiles(".", all));
  for (const { name, folder } of packages) {
    const own = [...files]
      .filter(([path]) => path.startsWith(`${folder}/`))
      .map(
        ([path, text]) => [path.slice(folder.length + 1).replace(/^src/, "dist"), text] as const,
      );
    writeFiles(join(target, name), packageFiles(folder, own));
  }
}
