import { type Child, h, setText } from "./dom.ts";
import type { Link } from "./link.ts";
import type { RunPanel } from "./run-panel.ts";

/** The half of a view that lives in the page. */
export interface View {
  readonly element: HTMLElement;
  readonly link: Link;
  readonly run: RunPanel;
}

export interface ViewParts {
  readonly title: HTMLElement;
  /** The card's content, under its title. */
  readonly picture: readonly Child[];
  readonly controls: readonly Child[];
  /** Cards that follow the picture's. */
  readonly figures?: readonly Child[];
}

/** The frame that all views share. */
export function assembleView(link: Link, run: RunPanel, parts: ViewParts): View {
  const busy = h("span", { className: "busy", role: "status" });
  const backend = h("p", "backend");
  link.listen({
    busy: (task) => setText(busy, task && `${task}…`),
    backend({ computes, draws, detail }) {
      setText(
        backend,
        `Computes ${computes === draws ? "and" : `on ${computes},`} draws on ${draws}`,
      );
      backend.title = detail;
    },
  });
  const heading = h("div", "heading", parts.title, busy, run.progress);
  const element = h(
    "section",
    { className: "view", hidden: true },
    h("div", "card stage", heading, ...parts.picture),
    h("div", "card controls", ...parts.controls, run.buttons, backend),
    h("div", "figures", ...(parts.figures ?? []), run.editor),
  );
  return { element, link, run };
}
