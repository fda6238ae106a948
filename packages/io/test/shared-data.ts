import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";

const folder = join(import.meta.dirname, "../../../../shared/data");

export const missingData = existsSync(folder) ? undefined : "../shared/data is absent";
export const sharedPath = (name) => join(folder, name);
export const sharedBytes = (name) => readFileSync(sharedPath(name));

/** Pairs of a file in this subfolder and its facts, as other programs found them. */
export function expectedIn(subfolder) {
  const facts = JSON.parse(readFileSync(sharedPath("expected.json"), "utf8"));
  return Object.entries(facts).filter(([name]) => name.startsWith(subfolder));
}
