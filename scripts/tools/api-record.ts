// Writes the public API of each entry point to api/. With --check, fails where that would change it.
import { mkdirSync, readdirSync, rmSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import {
  CompilerState,
  Extractor,
  ExtractorConfig,
  ExtractorLogLevel,
  type ExtractorMessage,
} from "@microsoft/api-extractor";
import { stage } from "../stage.ts";
import { entryPointsOf, readPackages, root } from "../workspace.ts";

const isCheck = process.argv.includes("--check");
const [records, staged] = [join(root, "api"), join(root, "out/api-record")];
const packages = readPackages();
stage(packages, staged);
// Through this link the other packages are external, so that a record names their types only.
mkdirSync(join(staged, "node_modules"));
symlinkSync(join(staged, "@tenel"), join(staged, "node_modules/@tenel"), "junction");
mkdirSync(records, { recursive: true });

const entryPoints = packages.flatMap((from) =>
  entryPointsOf(from).map(({ name, module }) => ({
    record: `${name.replaceAll("/", "-")}.api.md`,
    folder: join(staged, from.name),
    types: join(staged, from.name, `dist/${module}.d.ts`),
  })),
);
const compilerOptions = { target: "es2023", module: "nodenext", types: ["node"], strict: true };
const silent = { default: { logLevel: ExtractorLogLevel.None } };
const configs = entryPoints.map(({ record, folder, types }) =>
  ExtractorConfig.prepare({
    configObjectFullPath: undefined,
    packageJsonFullPath: join(folder, "package.json"),
    configObject: {
      projectFolder: folder,
      mainEntryPointFilePath: types,
      newlineKind: "lf",
      compiler: { overrideTsconfig: { compilerOptions, files: [types] } },
      apiReport: {
        enabled: true,
        reportFileName: record,
        reportFolder: records,
        reportTempFolder: staged,
        // A type that a signature reaches is public, whether it is exported or not.
        includeForgottenExports: true,
      },
      messages: {
        compilerMessageReporting: { default: { logLevel: ExtractorLogLevel.Error } },
        extractorMessageReporting: silent,
        tsdocMessageReporting: silent,
      },
    },
  }),
);

const compilerState = CompilerState.create(configs[0], {
  additionalEntryPoints: entryPoints.map(({ types }) => types),
});
const messageCallback = (message: ExtractorMessage): void => {
  if (message.messageId === "console-preamble") message.handled = true;
};
let isSound = true;
for (const config of configs) {
  const options = {
    compilerState,
    messageCallback,
    localBuild: !isCheck,
    printApiReportDiff: isCheck,
  };
  if (!Extractor.invoke(config, options).succeeded) isSound = false;
}
for (const name of readdirSync(records)) {
  if (entryPoints.some(({ record }) => record === name)) continue;
  console.error(`api/${name}: this entry point is gone`);
  if (isCheck) isSound = false;
  else rmSync(join(records, name));
}
if (!isSound) {
  if (isCheck) console.error("If no program can break by this, record it with `pnpm api`.");
  process.exitCode = 1;
}
