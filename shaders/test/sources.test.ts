import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";

const folder = new URL("..", import.meta.url);

/** Only the playground uses these, so they are no part of the public API. */
const drawing = ["scene.wgsl", "slice.wgsl"];

test("src/index.ts holds the .wgsl files as they are", async () => {
  const files = readdirSync(folder).filter((file) => file.endsWith(".wgsl"));
  const exports = files.sort().map((file) => {
    const source = readFileSync(new URL(file, folder), "utf8");
    expect(source, "a template literal would change it").not.toMatch(/[`\\$]/);
    const mark = drawing.includes(file) ? "/** @internal */\n" : "";
    return `${mark}export const ${file.replace(".wgsl", "")}Source: string = \`${source}\`;\n`;
  });
  const notice =
    "// Made from the .wgsl files by `pnpm vitest run shaders --update`. Edit those.\n";
  await expect([notice, ...exports].join("\n")).toMatchFileSnapshot("../src/index.ts");
});
