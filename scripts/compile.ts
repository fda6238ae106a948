import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join, posix, relative } from "node:path";
import ts from "typescript";
import { entryPointsOf, type Package, root, sourceCondition, sourcesOf } from "./workspace.ts";

/** Texts by their paths, which are relative and have forward slashes. */
export type Files = ReadonlyMap<string, string>;

/**
 * The JavaScript and the declarations of all packages, and their programs, each at the path of its
 * source. It takes one pass, and needs no links between the packages, so it works under npm too.
 */
export function compile(packages: readonly Package[]): Files {
  const paths = packages
    .flatMap(entryPointsOf)
    .map(({ name, folder, module }) => [`@tenel/${name}`, [`./${folder}/src/${module}.ts`]]);
  const config = {
    extends: "./tsconfig.base.json",
    compilerOptions: {
      rootDir: ".",
      outDir: "dist",
      paths: Object.fromEntries(paths),
      customConditions: [sourceCondition],
      // `pnpm check` checks the types. An installation may lack the optional packages.
      noCheck: true,
      // What one package exports only for the others is left out of the published types.
      stripInternal: true,
    },
    files: packages.flatMap(sourcesOf),
    include: [],
  };
  const { fileNames, options, errors } = ts.parseJsonConfigFileContent(config, ts.sys, root);
  const files = new Map<string, string>();
  const program = ts.createProgram(fileNames, options);
  const { diagnostics } = program.emit(undefined, (path, text) => {
    files.set(relative(join(root, "dist"), path).replaceAll("\\", "/"), text);
  });
  const faults = [...errors, ...program.getSyntacticDiagnostics(), ...diagnostics];
  if (faults.length > 0) {
    throw new Error(ts.formatDiagnostics(faults, ts.createCompilerHost(options)));
  }
  for (const { folder, bin = {} } of packages) {
    for (const path of Object.values(bin).map((file) => posix.join(folder, file))) {
      files.set(path, readFileSync(join(root, path), "utf8"));
    }
  }
  return files;
}

/** The files with each import of `@tenel/…` made a relative one, for the umbrella package. */
export function joined(files: Files, packages: readonly Package[]): Files {
  const entryPoints = packages.flatMap(entryPointsOf);
  const relink = (path: string, text: string): string =>
    text.replace(/(?<=(?:from |import |import\()")@tenel\/([^"]+)/g, (specifier, name) => {
      const entry = entryPoints.find((each) => each.name === name);
      if (!entry) throw new Error(`${path}: ${specifier} is no entry point`);
      return posix.relative(posix.dirname(path), `${entry.folder}/src/${entry.module}.js`);
    });
  return new Map([...files].map(([path, text]) => [path, relink(path, text)]));
}

export function writeFiles(folder: string, files: Files): void {
  for (const [path, text] of files) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), text, { mode: text.startsWith("#!") ? 0o755 : 0o644 });
  }
}
