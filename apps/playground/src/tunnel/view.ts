import { Charts } from "../page/charts.ts";
import { ColourBarFigure } from "../page/colour-bar.ts";
import { button, Select, Slider } from "../page/controls.ts";
import { h } from "../page/dom.ts";
import { FactList, figure } from "../page/facts.ts";
import { Link } from "../page/link.ts";
import { RunPanel } from "../page/run-panel.ts";
import { assembleView, type View } from "../page/view.ts";
import type { CaseEdit, FieldName, Replies, TunnelLayout } from "../protocol.ts";
import { Handles } from "./handles.ts";
import { planeOf } from "./plane.ts";
import { SliceFigure } from "./slice-figure.ts";

const planes = [
  ["1", "From the side (x, z)"],
  ["2", "From above (x, y)"],
  ["0", "Across (y, z)"],
] as const;

function gridOf({ min, spacing, shape }: TunnelLayout): string {
  return JSON.stringify([min, spacing, shape]);
}

/** `pick` asks the user for files. */
export function tunnelView(pick: () => void): View {
  const link = new Link("tunnel");
  const run = new RunPanel(link);
  let layout: TunnelLayout | undefined;
  let examples: Replies["examples"] = [];

  const example = new Select<string>("Case", [], (name) => name && link.send("example", name));
  const field = new Select<FieldName>("Field", [["humidity", "Relative humidity"]], () => ask());
  const wind = new Slider("Wind", {
    describe: (speed) => `${figure(speed, 3)} m/s`,
    onChange: (speed) => edit({ type: "wind", speed }),
  });
  const normal = new Select("Slice", planes, () => offerLayers());
  const layer = new Slider("Slice position", {
    describe(index) {
      const axis = Number(normal.value);
      const at = layout ? layout.min[axis] + (index + 0.5) * layout.spacing : 0;
      return `${"xyz"[axis]} = ${figure(Number(at.toFixed(12)))} m`;
    },
    onInput: () => ask(),
  });
  const bodies = h("ul", "bodies");
  const handles = new Handles((body, centre) => edit({ type: "move", body, centre }));
  const slice = new SliceFigure(handles, () => ask());
  const bar = new ColourBarFigure();
  const probe = new FactList("facts probe");
  const forces = new Charts(190);
  const title = h("h2", {}, "Wind tunnel");

  function edit(change: CaseEdit): void {
    link.send("edit", { ...change, madeOn: layout?.file });
  }

  function ask(): void {
    const axis = Number(normal.value);
    const share = (layer.value + 0.5) / (layout?.shape[axis] ?? 1);
    link.send("slice", { field: field.value, normal: axis, share, ...slice.choice });
  }

  function showPlane(): void {
    if (!layout) return;
    const plane = planeOf(layout.shape, { normal: Number(normal.value), share: 0 });
    handles.show(layout, plane);
    slice.show(layout, plane);
  }

  /** Starts through the first body, or else through the middle. */
  function offerLayers(): void {
    const axis = Number(normal.value);
    if (layout?.shape.length === 3) {
      const { min, max } = layout.bodies.find(({ bounds }) => bounds)?.bounds ?? layout;
      const last = layout.shape[axis] - 1;
      const index = Math.floor(((min[axis] + max[axis]) / 2 - layout.min[axis]) / layout.spacing);
      layer.set(Math.max(0, Math.min(last, index)), { min: 0, max: last, step: 1 });
    }
    showPlane();
  }

  function listBody({ name }: TunnelLayout["bodies"][number]): HTMLElement {
    const remove = button("Remove", () => edit({ type: "remove", body: name }), "quiet");
    remove.ariaLabel = `Remove ${name}`;
    return h("li", {}, h("span", {}, name), remove);
  }

  link.subject = ["example", "blocks-2d"];
  link.listen({
    examples(list) {
      examples = list;
    },
    layout(next) {
      const isSameGrid = layout?.file === next.file && gridOf(layout) === gridOf(next);
      layout = next;
      const known = examples.find(([name]) => name === next.example);
      example.offer(known ? examples : [["", next.file], ...examples], next.example ?? "");
      title.textContent = known?.[1] ?? next.file;
      const step = Number((next.wind / 10).toPrecision(6));
      if (next.cause === "opened") wind.set(next.wind, { min: 2 * step, max: 40.5 * step, step });
      if (next.cause === "refused") wind.set(next.wind);
      field.offer(next.fields);
      for (const { element } of [normal, layer]) element.hidden = next.shape.length < 3;
      bodies.replaceChildren(...next.bodies.map(listBody));
      if (isSameGrid) showPlane();
      else offerLayers();
    },
    picture(picture) {
      slice.screen.show(picture.image);
      bar.show(picture.bar);
    },
    probe: (facts) => probe.show(facts),
    history: (plots) => forces.show(plots),
  });
  for (const { element } of [normal, layer]) element.hidden = true;
  probe.show([{ label: "Probe", value: "point at the flow, or use the arrow keys" }]);

  return assembleView(link, run, {
    title,
    picture: [slice.element, h("div", "readings", bar.element, probe.element)],
    controls: [
      ...[example, field, normal, layer, wind].map(({ element }) => element),
      h("div", "group", h("h2", {}, "Bodies"), bodies, button("Add an STL…", pick)),
      h(
        "p",
        "hint",
        "Drag a body to move it, or drop a surface on the page. A change starts the flow again.",
      ),
    ],
    figures: [forces.element],
  });
}
