// Generates the API reference from the doc comments, into out/reference.
import { readFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { Application } from "typedoc";
import { entryPointsOf, readPackages, root } from "../workspace.ts";

const names = new Map(
  readPackages()
    .flatMap(entryPointsOf)
    .map(({ name, folder, module }) => [join(root, folder, `src/${module}.ts`), `tenel/${name}`]),
);

/** The names in the modules that a package's entry points pass on under `@internal`. */
function internalsOf(entryPoint: string): string[] {
  const folder = dirname(entryPoint);
  const find = (file: string, pattern: RegExp): string[] =>
    [...readFileSync(file, "utf8").matchAll(pattern)].map(([, found]) => found);
  return [...names.keys()]
    .filter((file) => dirname(file) === folder)
    .flatMap((file) => find(file, /@internal \*\/\s+export \* from "(.*?)"/g))
    .flatMap((module) => find(join(folder, module), /^export (\{.*?\}|\w+ \w+)/gms))
    .flatMap((exported) => exported.match(/\w+/g) ?? []);
}

const application = await Application.bootstrap({
  name: "Tenel",
  entryPoints: [...names.keys()].map((file) => file.replaceAll("\\", "/")),
  tsconfig: join(root, "tsconfig.json"),
  readme: "none",
  disableSources: true,
  excludeExternals: true,
  // `pnpm check` checks the types.
  skipErrorChecking: true,
  validation: { notExported: false },
});
application.converter.on("createDeclaration", (context, reflection) => {
  if (!reflection.parent?.isProject()) return;
  const file = context.getSymbolFromReflection(reflection)?.declarations?.[0].getSourceFile();
  reflection.name = (file && names.get(resolve(file.fileName))) ?? reflection.name;
});
// Later, the lists of a module's members would already hold them.
application.converter.on("resolveBegin", ({ project }) => {
  for (const [file, name] of names) {
    for (const internal of internalsOf(file)) {
      const reflection = project.getChildByName([name, internal]);
      if (reflection) project.removeReflection(reflection);
    }
  }
});
const project = await application.convert();
if (project) {
  application.validate(project);
  await application.generateDocs(project, join(root, "out/reference"));
}
if (project?.children?.length !== names.size || application.logger.hasErrors()) {
  process.exitCode = 1;
}
