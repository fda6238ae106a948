import { expect, test } from "vitest";
import { blocksOf, programsOf } from "../acceptance/manual/blocks.ts";

const fence = (language, code) => `\`\`\`${language}\n${code}\n\`\`\`\n`;
const read = (...parts) => programsOf(blocksOf("a.md", parts.join("\n")));

test("comments give a block its prelude, its length, its sequel and its output", () => {
  const programs = read(
    "<!-- given\nconst a = 1;\n-->\n<!-- shorten: 99 => 2 -->",
    fence("ts", "const b = a + 99;"),
    "<!-- continues -->",
    fence("ts", "console.log(b);"),
    "<!-- output -->",
    fence("text", "3"),
  );
  const text = "const a = 1;\nconst b = a + 2;\nconsole.log(b);\n";
  expect(programs).toEqual([{ place: "a.md:5", language: "ts", text, flags: [], output: "3\n" }]);
});

test("a comment reaches no further than the block right after it", () => {
  const skip = "<!-- not run: a reason -->";
  const programs = read(skip, fence("sh", "a"), fence("sh", "b"), skip, "Text", fence("sh", "c"));
  expect(programs.map(({ text }) => text)).toEqual(["b\n", "c\n"]);
});

test.each([
  [fence("", "a"), /a.md:1: only ts, sh and yaml run/],
  [`<!-- not run -->\n${fence("sh", "a")}`, /say why/],
  [`<!-- shorten: 9 => 1 -->\n${fence("sh", "a")}`, /cannot shorten/],
])("%j is refused", (page, fault) => {
  expect(() => read(page)).toThrow(fault);
});
