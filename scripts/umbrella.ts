import { isDeepStrictEqual } from "node:util";
import { entryPointsOf, type Manifest, type Package, published } from "./workspace.ts";

type Field = "bin" | "exports" | "imports" | "dependencies" | "optionalDependencies";
type Entry = readonly [field: Field | "devDependencies", key: string, value: unknown];

const fields: Field[] = ["bin", "exports", "imports", "dependencies", "optionalDependencies"];

/** What the root's package.json must repeat of a package. Its dist/ mirrors the repository. */
function entriesFor(from: Package): Entry[] {
  const { folder } = from;
  const move = (file: string): string =>
    file.replace(/^\.\/dist\//, `./dist/${folder}/src/`).replace("./bin/", `./dist/${folder}/bin/`);
  const listed = (field: Entry[0], isKept = (_key: string): boolean => true): Entry[] =>
    Object.entries(from[field] ?? {})
      .filter(([key]) => isKept(key))
      .map(([key, value]) => [field, key, published(value, move)]);
  return [
    ...entryPointsOf(from).map(({ name, module }): Entry => {
      const file = `./dist/${folder}/src/${module}`;
      return ["exports", `./${name}`, { types: `${file}.d.ts`, default: `${file}.js` }];
    }),
    ...listed("bin"),
    ...listed("imports"),
    ...listed("dependencies", (name) => !name.startsWith("@tenel/")),
    ...listed("optionalDependencies"),
    ...listed("devDependencies", (name) => name.startsWith("@types/")),
  ];
}

/** Where the manifest of the umbrella package, `tenel`, differs from those of the packages. */
export function umbrellaFaults(umbrella: Manifest, packages: readonly Package[]): string[] {
  const faults: string[] = [];
  const needed = new Set(["exports ./package.json"]);
  for (const from of packages) {
    if (from.version !== umbrella.version) {
      faults.push(`the version is ${umbrella.version}, but ${from.version} in ${from.folder}`);
    }
    for (const [field, key, value] of entriesFor(from)) {
      needed.add(`${field} ${key}`);
      if (isDeepStrictEqual(umbrella[field]?.[key], value)) continue;
      faults.push(`${from.folder} needs "${key}": ${JSON.stringify(value)} in "${field}"`);
    }
  }
  for (const field of fields) {
    for (const key of Object.keys(umbrella[field] ?? {})) {
      if (needed.has(`${field} ${key}`)) continue;
      faults.push(`no package needs "${key}" in "${field}"; remove it`);
    }
  }
  for (const [name, range] of Object.entries(umbrella.devDependencies ?? {})) {
    if (!range.startsWith("workspace:")) continue;
    faults.push(`npm cannot install "${name}": "${range}"; move it to tests/package.json`);
  }
  return faults;
}
