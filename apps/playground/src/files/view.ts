import { ColourBarFigure } from "../page/colour-bar.ts";
import { button, checkbox, Select, Slider } from "../page/controls.ts";
import { h } from "../page/dom.ts";
import { FactList } from "../page/facts.ts";
import { Link } from "../page/link.ts";
import { Orbit, oblique, overhead } from "../page/orbit.ts";
import { RunPanel } from "../page/run-panel.ts";
import { assembleView, type View } from "../page/view.ts";
import type { Files, MeshContents } from "../protocol.ts";

const axes = ["x", "y", "z"].map((name, axis) => [String(axis), name] as const);
/** Of a mesh with a group for every cell, no list could be read. */
const mostListed = 200;

/** Any mesh, surface or result, with its groups and its fields. */
export class FilesView {
  readonly view: View;
  readonly #link = new Link("files");
  readonly #run = new RunPanel(this.#link);
  readonly #orbit = new Orbit(this.#link, "The mesh");
  readonly #title = h("h2", {}, "Files");
  readonly #file = new Select<string>("File", [], (name) =>
    this.#link.send("inspect", { name, files: this.#files }),
  );
  readonly #colouring = new Select<string>("Colour by", [], () => this.#ask());
  readonly #edges = checkbox("Show edges", () => this.#ask());
  readonly #axis = new Select("Cut along", axes, () => this.#ask());
  readonly #kept = new Slider("Part kept", {
    describe: (share) => `${Math.round(100 * share)} %`,
    onInput: () => this.#ask(),
  });
  readonly #groups = h("fieldset", "groups");
  readonly #facts = new FactList();
  readonly #warnings = h("ul", "notes");
  readonly #welcome: HTMLElement;
  readonly #settings: HTMLElement;
  #files: Files = new Map();
  #ticks: HTMLInputElement[] = [];

  /** `pick` asks the user for files. */
  constructor(pick: () => void) {
    const bar = new ColourBarFigure();
    this.#welcome = h(
      "div",
      "welcome",
      h("strong", {}, "Drop a mesh, a surface or a result here"),
      h(
        "p",
        {},
        "Gmsh, VTK, Netgen, FPMA, STL, OBJ or PLY, gzipped or not. Nothing leaves your computer.",
      ),
      button("Choose files…", pick, "primary"),
    );
    const controls = [this.#file, this.#colouring, this.#edges, this.#axis, this.#kept];
    this.#settings = h(
      "div",
      { className: "stack", hidden: true },
      ...controls.map(({ element }) => element),
      this.#groups,
      this.#facts.element,
    );
    this.#orbit.element.hidden = true;
    this.#axis.value = "2";
    this.#kept.set(1, { min: 0.02, max: 1, step: 0.02 });
    this.#link.listen({
      contents: (contents) => this.#show(contents),
      picture: (picture) => bar.show(picture.bar),
    });
    const hint =
      "Drag to turn, and with Shift to move. Open a case, or a file in pieces, together with the files that it names.";
    this.view = assembleView(this.#link, this.#run, {
      title: this.#title,
      picture: [this.#welcome, this.#orbit.element, bar.element, this.#warnings],
      controls: [this.#settings, h("p", "hint", hint)],
    });
  }

  /** Shows the first, or the one that joins the others. */
  open(given: readonly File[]): void {
    const sorted = given.toSorted((a, b) => a.name.localeCompare(b.name, "en", { numeric: true }));
    // A series' index holds no mesh, and its files are listed anyway.
    const listed = given.length > 1 ? sorted.filter(({ name }) => !/\.pvd$/i.test(name)) : sorted;
    const { name } = listed.find((file) => /\.pvt[up]$/i.test(file.name)) ?? listed[0] ?? given[0];
    this.#files = new Map(given.map((file) => [file.name, file]));
    this.#file.offer(
      listed.map((file) => [file.name, file.name]),
      name,
    );
    this.#file.element.hidden = listed.length < 2;
    if (listed.length > 1) this.#settings.hidden = false;
    this.#link.send("inspect", { name, files: this.#files });
  }

  #show({
    name,
    facts,
    warnings,
    groups,
    colourings,
    appearance,
    isFlat,
    isLive,
  }: MeshContents): void {
    if (isLive) this.#file.element.hidden = true;
    else this.#link.subject = ["inspect", { name, files: this.#files }];
    this.#run.hasCase = isLive;
    this.#welcome.hidden = true;
    this.#settings.hidden = false;
    this.#orbit.element.hidden = false;
    this.#orbit.home = isFlat ? overhead : oblique;
    this.#title.textContent = name;
    this.#facts.show(facts);
    this.#warnings.replaceChildren(
      ...warnings.map((warning) => h("li", {}, `Warning: ${warning}`)),
    );
    this.#colouring.offer(colourings, appearance.colouring);
    this.#edges.input.checked = appearance.hasEdges === true;
    for (const { element } of [this.#axis, this.#kept]) element.hidden = isFlat;
    this.#kept.set(appearance.cut?.share ?? 1);
    const rows = groups.slice(0, mostListed).map((group) => {
      const row = checkbox(group.name, () => {
        this.#colouring.value = "groups";
        this.#ask();
      });
      const swatch = h("i", "swatch");
      swatch.style.background = group.colour;
      row.input.checked = true;
      row.input.after(swatch);
      row.element.append(h("small", {}, group.size));
      return row;
    });
    const legend =
      rows.length < groups.length ? `The first ${mostListed} of ${groups.length} groups` : "Groups";
    this.#ticks = rows.map(({ input }) => input);
    this.#groups.replaceChildren(h("legend", {}, legend), ...rows.map(({ element }) => element));
    this.#groups.hidden = groups.length === 0;
  }

  #ask(): void {
    this.#link.send("appearance", {
      colouring: this.#colouring.value,
      hasEdges: this.#edges.input.checked,
      hiddenGroups: this.#ticks.flatMap((tick, index) => (tick.checked ? [] : index)),
      cut: { axis: Number(this.#axis.value), share: this.#kept.value },
    });
  }
}
