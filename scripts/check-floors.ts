import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import ts from "typescript";
import { importFault, type Package } from "./floors.ts";

const inside = (folder: string): string[] => readdirSync(folder).map((name) => join(folder, name));

const packages = ["shaders", ...inside("packages"), ...inside("apps")]
  .filter((folder) => existsSync(join(folder, "package.json")))
  .map((folder): Package => {
    return { folder, ...JSON.parse(readFileSync(join(folder, "package.json"), "utf8")) };
  });

for (const from of packages) {
  const source = join(from.folder, "src");
  for (const name of readdirSync(source, { recursive: true, encoding: "utf8" })) {
    if (!name.endsWith(".ts")) continue;
    const file = join(source, name);
    for (const { fileName } of ts.preProcessFile(readFileSync(file, "utf8")).importedFiles) {
      const fault = importFault(packages, from, file, fileName);
      if (!fault) continue;
      console.error(`${file}: "${fileName}" ${fault}`);
      process.exitCode = 1;
    }
  }
}
