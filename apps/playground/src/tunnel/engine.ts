import type { CaseSource, FieldName, SliceChoice, TunnelLayout } from "../protocol.ts";
import type { Engine } from "../worker/engine.ts";
import { LiveCase } from "../worker/live-case.ts";
import type { Platform } from "../worker/platform.ts";
import { reply } from "../worker/reply.ts";
import { editCase } from "./edit-case.ts";
import { tunnelExamples } from "./examples.ts";
import { boundsOf, type FlowCase } from "./flow-case.ts";
import { Forces } from "./forces.ts";
import { planeOf } from "./plane.ts";
import { quantities } from "./quantities.ts";
import { type Domains, domainsOf, Slicer } from "./slicer.ts";

interface Tunnel {
  readonly live: LiveCase;
  readonly domains: Domains;
  readonly layout: TunnelLayout;
  readonly forces: Forces;
  slicer?: Slicer;
}

const mostPixels = 6e5;
/** Between two plots of the forces, in ms. */
const plotInterval = 250;

export function tunnelEngine(platform: Platform): Engine {
  let tunnel: Tunnel | undefined;
  let choice: SliceChoice | undefined;
  let isPlaying = true;
  let plotted = 0;
  reply(
    "examples",
    tunnelExamples.map(({ name, description }) => [name, description]),
  );

  /** The case that is running goes on if the new one is refused. */
  async function open(source: CaseSource, cause: TunnelLayout["cause"] = "opened"): Promise<void> {
    const live = await LiveCase.start(platform, "tunnel", source);
    if (!live) return;
    tunnel?.slicer?.dispose();
    tunnel?.live.dispose();
    tunnel = undefined;
    const domains = domainsOf(await live.run.snapshots());
    const layout = layoutOf(live, domains, cause);
    const obstacles = layout.bodies.filter(({ bounds }) => bounds);
    const names = (obstacles.length > 0 ? obstacles : layout.bodies).map(({ name }) => name);
    tunnel = { live, domains, layout, forces: new Forces(names) };
    plotted = 0;
    reply("layout", layout);
  }

  /** Puts the controls back. */
  function refuse(error: unknown): never {
    if (tunnel) reply("layout", { ...tunnel.layout, cause: "refused" });
    throw error;
  }

  async function tick(): Promise<boolean> {
    if (!tunnel || !choice) return false;
    const { live, forces, layout } = tunnel;
    if (isPlaying && !live.isOver) {
      await live.advance();
      await forces.sample(live.run);
    }
    const slicer = slicerFor(tunnel, choice);
    const { slice, bar } = await slicer.cut();
    const [width, height] = slice.shape;
    const zoom = Math.min(choice.width / width, Math.sqrt(mostPixels / (width * height)));
    const image = await platform.painter.paintSlice(slice, Math.max(1, Math.round(zoom)));
    reply("picture", { image, bar });
    if (choice.probe) reply("probe", await slicer.probe(choice.probe));
    const goesOn = isPlaying && !live.isOver;
    if (!goesOn || performance.now() > plotted + plotInterval) {
      reply("history", forces.plots(slicer.plane.axes, layout.shape.length));
      plotted = performance.now();
    }
    live.announce(isPlaying);
    return goesOn;
  }

  return {
    tick,
    commands: {
      open,
      example(wanted) {
        const {
          name,
          text,
          files = {},
        } = tunnelExamples.find(({ name }) => name === wanted) ?? tunnelExamples[0];
        const blobs = Object.entries(files).map(
          ([path, text]) => [path, new Blob([text])] as const,
        );
        return open({ name: `${name}.yaml`, content: text, files: new Map(blobs) }).catch(refuse);
      },
      async edit(edit) {
        if (!tunnel) return;
        const { live, layout } = tunnel;
        if ((edit.madeOn ?? layout.file) !== layout.file) return;
        await editCase(live, edit)
          .then((source) => open(source, "edited"))
          .catch(refuse);
      },
      play(value) {
        isPlaying = value;
      },
      slice(value) {
        choice = value;
      },
    },
  };
}

function layoutOf(
  live: LiveCase,
  { grid, mesh }: Domains,
  cause: TunnelLayout["cause"],
): TunnelLayout {
  const { referenceSpeed: wind, bodies } = live.read.input as FlowCase;
  const { min, max, spacing, shape } = grid;
  const isPresent = (name: string): boolean =>
    name === "humidity" ? mesh !== undefined : name !== "w" || grid.dimension === 3;
  const fields = Object.entries(quantities)
    .filter(([name]) => isPresent(name))
    .map(([name, { label }]) => [name as FieldName, label] as const);
  const placed = bodies.map((body) => ({ name: body.name, bounds: boundsOf(body, live.meshes) }));
  const example = tunnelExamples.find(({ text }) => text === live.read.text)?.name;
  const file = live.source.name;
  return { min, max, spacing, shape, wind, fields, bodies: placed, cause, example, file };
}

function slicerFor(tunnel: Tunnel, choice: SliceChoice): Slicer {
  const { live, domains, layout, slicer } = tunnel;
  const quantity =
    quantities[layout.fields.some(([name]) => name === choice.field) ? choice.field : "speed"];
  const plane = planeOf(layout.shape, choice);
  const isSamePlane = slicer?.plane.normal === plane.normal && slicer.plane.layer === plane.layer;
  if (isSamePlane && slicer.quantity === quantity) return slicer;
  tunnel.slicer = new Slicer(live.device, live.run, domains, plane, quantity);
  slicer?.dispose();
  return tunnel.slicer;
}
