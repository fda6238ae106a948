const directives = ["given", "continues", "shorten", "flags", "output", "not run"];

/**
 * The fenced blocks of a page, each with the comments that stand right before it, as
 * CONTRIBUTING.md describes them: `{ place, language, code, notes }`.
 */
export function blocksOf(page, markdown) {
  const blocks = [];
  let notes = {};
  let notesEnd = 0;
  const parts = /<!--([\s\S]*?)-->|^([ >]*)(`{3,}|~{3,})(.*)\n([\s\S]*?)^\2\3$/gm;
  for (const match of markdown.matchAll(parts)) {
    const [whole, comment, indent, , language, code] = match;
    const place = `${page}:${markdown.slice(0, match.index).split("\n").length}`;
    if (markdown.slice(notesEnd, match.index).trim()) notes = {};
    notesEnd = match.index + whole.length;
    if (comment === undefined) {
      const lines = code.split("\n").map((line) => line.slice(indent.length));
      blocks.push({ place, language, code: lines.join("\n"), notes });
      notes = {};
      continue;
    }
    const name = directives.find((each) => comment.trim().startsWith(each));
    if (name) notes[name] = comment.trim().slice(name.length).replace(/^:/, "").trim();
  }
  return blocks;
}

function textOf({ place, code, notes: { given, shorten, flags }, language }) {
  let text = code;
  for (const change of shorten?.split("\n") ?? []) {
    const [from, to] = change.split(" => ");
    if (!text.includes(from) || !to) throw new Error(`${place}: cannot shorten by "${change}"`);
    text = text.replace(from, to);
  }
  if (language === "sh" && flags) {
    text = text.replace(/\btenel run [^#\n]*/g, (command) => `${command} ${flags} `);
  }
  return given ? `${given}\n${text}` : text;
}

/** What to run for the blocks: `{ place, language, text, flags, output }`. Refuses to drop any. */
export function programsOf(blocks) {
  const programs = [];
  for (const block of blocks) {
    const { place, language, notes, code } = block;
    if (notes["not run"]) continue;
    if ("not run" in notes) throw new Error(`${place}: say why this block is not run`);
    if ("output" in notes) programs.at(-1).output = code;
    else if ("continues" in notes) programs.at(-1).text += textOf(block);
    else if (["ts", "sh", "yaml"].includes(language)) {
      programs.push({ place, language, text: textOf(block), flags: notes.flags?.split(" ") ?? [] });
    } else {
      throw new Error(`${place}: only ts, sh and yaml run; mark it <!-- not run: REASON -->`);
    }
  }
  return programs;
}
