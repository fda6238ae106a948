// Checks what the sources import, and that the umbrella package matches the others.
import { readFileSync } from "node:fs";
import ts from "typescript";
import { importFault } from "./floors.ts";
import { umbrellaFaults } from "./umbrella.ts";
import { readAllPackages, readManifest, readPackages, sourcesOf } from "./workspace.ts";

function report(file: string, fault: string): void {
  console.error(`${file}: ${fault}`);
  process.exitCode = 1;
}

const packages = readPackages();
for (const from of readAllPackages()) {
  for (const file of sourcesOf(from)) {
    for (const { fileName } of ts.preProcessFile(readFileSync(file, "utf8")).importedFiles) {
      const fault = importFault(packages, from, file, fileName);
      if (fault) report(file, `"${fileName}" ${fault}`);
    }
  }
}
for (const fault of umbrellaFaults(readManifest("."), packages)) report("package.json", fault);
