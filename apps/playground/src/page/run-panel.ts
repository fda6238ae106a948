import type { Files, Replies } from "../protocol.ts";
import { button, field } from "./controls.ts";
import { download, h, setText } from "./dom.ts";
import { FactList, figure } from "./facts.ts";
import type { Link } from "./link.ts";

const statuses = { running: "Running", paused: "Paused", finished: "Finished", failed: "Stopped" };

/** What every view has for a running case: its buttons, its progress and its text. */
export class RunPanel {
  readonly buttons: HTMLElement;
  readonly progress = h("p", "progress");
  readonly editor: HTMLElement;
  readonly #link: Link;
  readonly #pause = button("Pause", () => this.play(!this.#isPlaying));
  readonly #text = h("textarea", { rows: 16, spellcheck: false, wrap: "off" });
  readonly #facts = new FactList();
  readonly #notes = h("ul", "notes");
  #opened: Replies["opened"] | undefined;
  #isPlaying = true;
  #isSeen = false;

  constructor(link: Link) {
    this.#link = link;
    const restart = button("Restart", () => this.#run(this.#opened?.content));
    this.buttons = h(
      "div",
      "buttons",
      this.#pause,
      restart,
      button("Save case", () => this.#save()),
    );
    const run = button(
      "Run this text",
      () => {
        this.#run(this.#text.value);
        this.play(true);
      },
      "primary",
    );
    this.editor = h(
      "details",
      "card editor",
      h("summary", {}, "Case file"),
      h(
        "div",
        "columns",
        h("div", {}, field("Text, as tenel run takes it", this.#text), run),
        h("div", {}, this.#notes, this.#facts.element),
      ),
    );
    this.hasCase = false;
    link.listen({
      opened: (opened) => this.#show(opened),
      progress: (progress) => this.#report(progress),
    });
  }

  set hasCase(value: boolean) {
    for (const part of [this.buttons, this.progress, this.editor]) part.hidden = !value;
  }

  /** A view that nobody sees takes no steps. */
  set isSeen(value: boolean) {
    this.#isSeen = value;
    this.play(this.#isPlaying);
  }

  /** The files that came with the case. */
  get files(): Files {
    return this.#opened?.files ?? new Map();
  }

  play(isPlaying: boolean): void {
    this.#isPlaying = isPlaying;
    this.#pause.textContent = isPlaying ? "Pause" : "Play";
    this.#link.send("play", isPlaying && this.#isSeen);
  }

  #run(content = ""): void {
    this.#link.send("open", {
      name: this.#opened?.name ?? "case.yaml",
      content,
      files: this.files,
    });
  }

  /** A built-in example's files are no `File`s, and the user has no copy of them. */
  #save(): void {
    if (!this.#opened) return;
    download(new File([this.#opened.content], this.#opened.name));
    for (const [name, file] of this.files)
      if (!(file instanceof File)) download(new File([file], name));
  }

  #show(opened: Replies["opened"]): void {
    const { name, content, files, facts, notes } = opened;
    this.#opened = opened;
    this.#link.subject = ["open", { name, content, files }];
    this.#text.value = content;
    this.#facts.show(facts);
    this.#notes.replaceChildren(...notes.map((note) => h("li", {}, `Note: ${note}`)));
    const count =
      notes.length === 0 ? "" : ` · ${notes.length} note${notes.length === 1 ? "" : "s"}`;
    setText(this.editor.children[0], `Case file: ${name}${count}`);
    this.hasCase = true;
  }

  #report(progress: Replies["progress"]): void {
    const { status, time, timeUnit, steps, stepsPerSecond, framesPerSecond } = progress;
    const parts = [
      statuses[status],
      `t = ${time.toPrecision(3)} ${timeUnit}`.trim(),
      `step ${figure(steps)}`,
    ];
    if (stepsPerSecond > 0) {
      parts.push(`${figure(stepsPerSecond, 2)} steps/s`, `${figure(framesPerSecond, 2)} frames/s`);
    }
    setText(this.progress, parts.join(" · "));
  }
}
