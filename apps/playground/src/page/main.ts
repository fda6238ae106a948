import { FilesView } from "../files/view.ts";
import type { BackendChoice, CaseSource, ViewName } from "../protocol.ts";
import { tunnelView } from "../tunnel/view.ts";
import { vesicleView } from "../vesicle/view.ts";
import { button, type Options, Select } from "./controls.ts";
import { download, h } from "./dom.ts";
import { Notice } from "./notice.ts";
import type { View } from "./view.ts";

const titles: Readonly<Record<ViewName, string>> = {
  tunnel: "Wind tunnel",
  vesicle: "Vesicle",
  files: "Files",
};
const names = Object.keys(titles) as ViewName[];
const backends: Options<BackendChoice> = [
  ["automatic", "Automatic"],
  ["webgpu", "WebGPU"],
  ["wasm", "WebAssembly"],
];

const query = new URLSearchParams(location.search);
/** By default the page keeps a core for itself. */
const wanted =
  Number.parseInt(query.get("threads") ?? "", 10) || Math.min(8, navigator.hardwareConcurrency - 1);
const threads = Math.max(1, Math.min(64, wanted));

const notice = new Notice();
const picker = h("input", { type: "file", multiple: true, hidden: true });
const backend = new Select("Back end", backends, reconnect);
const files = new FilesView(() => picker.click());
const views: Readonly<Record<ViewName, View>> = {
  tunnel: tunnelView(() => picker.click()),
  vesicle: vesicleView(),
  files: files.view,
};
const tabs = names.map((name) => h("a", { href: `#${name}` }, titles[name]));

function currentName(): ViewName {
  return names.find((name) => location.hash === `#${name}`) ?? "tunnel";
}

function refresh(): void {
  for (const [index, name] of names.entries()) {
    const { element, link, run } = views[name];
    const isCurrent = name === currentName();
    element.hidden = !isCurrent;
    tabs[index].ariaCurrent = isCurrent ? "page" : null;
    run.isSeen = isCurrent && !document.hidden;
    if (isCurrent && !link.isConnected) link.connect({ backend: backend.value, threads });
  }
}

function goTo(name: ViewName): View {
  if (name !== currentName()) history.pushState(null, "", `#${name}`);
  refresh();
  return views[name];
}

/** Starts every view again on the chosen back end: this one now, and the others when they are seen. */
function reconnect(): void {
  notice.clear();
  for (const { link } of Object.values(views)) link.disconnect();
  refresh();
}

/** A case goes to the view of its kind, a lone surface into the tunnel if that is seen, and all else to Files. */
function open(given: readonly File[]): void {
  const { link } = views[currentName()];
  const content = given.find(({ name }) => /\.(ya?ml|json)$/i.test(name));
  const isSurface = given.length === 1 && /\.(stl|obj|ply)(\.gz)?$/i.test(given[0].name);
  if (content) {
    const source: CaseSource = {
      name: content.name,
      content,
      files: new Map(given.map((file) => [file.name, file])),
    };
    link.send("open", source);
  } else if (isSurface && currentName() === "tunnel") {
    link.send("edit", { type: "add", file: given[0] });
  } else if (given.length > 0) {
    goTo("files");
    files.open(given);
  }
}

for (const name of names) {
  const { element, link } = views[name];
  element.id = `${name}-view`;
  element.ariaLabel = titles[name];
  link.onRequest = () => notice.clear();
  link.listen({
    failure: (message) => notice.show(message),
    file: download,
    elsewhere: ({ view, source }) => goTo(view).link.send("open", source),
    lost() {
      backend.value = "wasm";
      reconnect();
      notice.show(
        "The GPU was lost, so the playground has started again on WebAssembly. To try the GPU once more, choose WebGPU as the back end.",
      );
    },
  });
}

picker.onchange = () => {
  open([...(picker.files ?? [])]);
  picker.value = "";
};
for (const type of ["dragover", "dragleave", "drop"] as const) {
  addEventListener(type, (event) => {
    if (!event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    document.body.classList.toggle("dropping", type === "dragover");
    if (type === "drop") open([...event.dataTransfer.files]);
  });
}
addEventListener("hashchange", () => {
  notice.clear();
  refresh();
});
document.addEventListener("visibilitychange", refresh);

backend.value = backends.find(([name]) => name === query.get("backend"))?.[0] ?? "automatic";
document.body.append(
  h(
    "header",
    {},
    h("h1", {}, "Tenel ", h("span", {}, "playground")),
    h("nav", { ariaLabel: "Views" }, ...tabs),
    h(
      "div",
      "actions",
      backend.element,
      button("Open files…", () => picker.click(), "primary"),
      picker,
    ),
  ),
  h("main", {}, notice.element, ...names.map((name) => views[name].element)),
);
refresh();
