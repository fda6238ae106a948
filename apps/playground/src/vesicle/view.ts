import type { BranchName, VesicleMethodName } from "@tenel/vesicle";
import { Charts } from "../page/charts.ts";
import { button, checkbox, Select, Slider } from "../page/controls.ts";
import { h, setText } from "../page/dom.ts";
import { FactList } from "../page/facts.ts";
import { Link } from "../page/link.ts";
import { Orbit } from "../page/orbit.ts";
import { RunPanel } from "../page/run-panel.ts";
import { assembleView, type View } from "../page/view.ts";
import type { VesicleChoice } from "../protocol.ts";

const branches = [
  ["", "The lowest"],
  ["prolate", "Prolate"],
  ["oblate", "Oblate"],
  ["stomatocyte", "Stomatocyte"],
] as const;
const methods = [
  ["spline", "Spline"],
  ["level-set", "Level set (slow)"],
  ["phase-field", "Phase field (slow)"],
] as const;
const formats = ["stl", "obj", "vtu"];

export function vesicleView(): View {
  const link = new Link("vesicle");
  const run = new RunPanel(link);
  const solve = (): void => link.send("equilibrium", choice());
  const volume = new Slider("Reduced volume", {
    describe: (value) => value.toFixed(3),
    onInput: solve,
  });
  const branch = new Select<BranchName | "">("Branch", branches, solve);
  const method = new Select<VesicleMethodName>("Relaxation method", methods, () => {});
  const cut = checkbox("Cut open", () =>
    link.send("appearance", { cut: cut.input.checked ? { axis: 1, share: 0.5 } : undefined }),
  );
  const orbit = new Orbit(link, "The vesicle");
  const [diagram, history] = [new Charts(380), new Charts(190)];
  const facts = new FactList("facts wide");
  const title = h("h2", "sentence", "Vesicle");

  function choice(): VesicleChoice {
    return { reducedVolume: volume.value, branch: branch.value || undefined };
  }

  volume.set(0.64, { min: 0.45, max: 1, step: 0.005 });
  link.subject = ["equilibrium", choice()];
  link.listen({
    diagram: (plot) => diagram.show([plot]),
    history: (plots) => history.show(plots),
    shape(shape) {
      const { reducedVolume, energy, isLive } = shape;
      setText(title, shape.title);
      facts.show(shape.facts);
      diagram.mark(reducedVolume, energy);
      run.hasCase = isLive;
      if (!isLive) link.subject = ["equilibrium", { reducedVolume, branch: shape.branch }];
    },
    opened({ facts }) {
      const reduced = facts.find(({ label }) => label === "Reduced volume")?.value;
      if (typeof reduced === "number") volume.set(reduced);
    },
  });

  const downloads = formats.map((format) => {
    const save = button(format.toUpperCase(), () => link.send("download", `vesicle.${format}`));
    return Object.assign(save, { ariaLabel: `Download the surface as ${format.toUpperCase()}` });
  });
  const relax = button(
    "Watch a relaxation",
    () => {
      link.send("relax", { ...choice(), method: method.value });
      run.play(true);
    },
    "primary",
  );
  return assembleView(link, run, {
    title,
    picture: [
      h("div", "columns", h("div", "stack", orbit.element, volume.element), diagram.element),
      facts.element,
    ],
    controls: [
      branch.element,
      cut.element,
      h("div", "group", h("h2", {}, "Download the surface"), h("div", "buttons", ...downloads)),
      h("div", "group", method.element, relax),
      h(
        "p",
        "hint",
        "A spheroid of this volume relaxes to a prolate or an oblate shape, never to a stomatocyte. All sizes are at area 4π.",
      ),
    ],
    figures: [history.element],
  });
}
