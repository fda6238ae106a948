// Generates the API reference from the doc comments, into out/reference.
import { existsSync, readFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { Application } from "typedoc";
import { entryPointsOf, readPackages, root } from "../workspace.ts";

const names = new Map(
  readPackages()
    .flatMap(entryPointsOf)
    .map(({ name, folder, module }) => [join(root, folder, `src/${module}.ts`), `tenel/${name}`]),
);

/** What the `internal.ts` beside an entry point exports. */
function internalsOf(entryPoint: string): string[] {
  const file = join(dirname(entryPoint), "internal.ts");
  const lists = existsSync(file) ? readFileSync(file, "utf8").match(/\{.*?\}/gs) : null;
  return lists?.join().match(/\w+/g) ?? [];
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
const project = await application.convert();
if (project) {
  for (const [file, name] of names) {
    for (const internal of internalsOf(file)) {
      const reflection = project.getChildByName([name, internal]);
      if (reflection) project.removeReflection(reflection);
    }
  }
  application.validate(project);
  await application.generateDocs(project, join(root, "out/reference"));
}
if (project?.children?.length !== names.size || application.logger.hasErrors()) {
  process.exitCode = 1;
}
