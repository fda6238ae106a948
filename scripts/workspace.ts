import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

/** Where `exports` or `imports` leads: to a file, or to a choice by conditions. */
export type Target = string | { readonly [condition: string]: Target };
export type Versions = Readonly<Record<string, string>>;

/** The parts of a package.json that the scripts read. */
export interface Manifest {
  readonly name: string;
  readonly version: string;
  readonly private?: boolean;
  readonly bin?: Readonly<Record<string, string>>;
  readonly exports?: Readonly<Record<string, Target>>;
  readonly imports?: Readonly<Record<string, Target>>;
  readonly dependencies?: Versions;
  readonly optionalDependencies?: Versions;
  readonly devDependencies?: Versions;
}

export interface Package extends Manifest {
  /** From the root, such as `packages/lbm`. */
  readonly folder: string;
}

export interface EntryPoint {
  /** What follows `tenel/` or `@tenel/`, such as `io/node`. */
  readonly name: string;
  readonly folder: string;
  /** The file in the package's `src/`, without its extension. */
  readonly module: string;
}

export const root = fileURLToPath(new URL("..", import.meta.url));
export const sourceCondition = "@tenel/source";

export function readManifest(folder: string): Manifest {
  return JSON.parse(readFileSync(join(root, folder, "package.json"), "utf8"));
}

/** The libraries and the apps that are published. */
export function readPackages(): Package[] {
  return readAllPackages().filter((each) => !each.private);
}

export function readAllPackages(): Package[] {
  const inside = (folder: string): string[] =>
    readdirSync(join(root, folder)).map((name) => `${folder}/${name}`);
  return ["shaders", ...inside("packages"), ...inside("apps")]
    .filter((folder) => existsSync(join(root, folder, "package.json")))
    .map((folder) => ({ folder, ...readManifest(folder) }));
}

/** A package's source files, from the root. */
export function sourcesOf({ folder }: Package): string[] {
  return readdirSync(join(root, folder, "src"), { recursive: true, encoding: "utf8" })
    .filter((name) => name.endsWith(".ts"))
    .map((name) => join(folder, "src", name));
}

export function entryPointsOf({ name, folder, exports = {} }: Package): EntryPoint[] {
  return Object.entries(exports).flatMap(([subpath, target]) => {
    if (typeof target === "string") return [];
    const module = String(target[sourceCondition]).replace(/^\.\/src\/|\.ts$/g, "");
    return [{ name: name.replace("@tenel/", "") + subpath.slice(1), folder, module }];
  });
}

/** The target as it is published: without the sources, and with its files moved. */
export function published(target: Target, move = (file: string): string => file): Target {
  if (typeof target === "string") return move(target);
  return Object.fromEntries(
    Object.entries(target)
      .filter(([condition]) => condition !== sourceCondition)
      .map(([condition, inner]) => [condition, published(inner, move)]),
  );
}
