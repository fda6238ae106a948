import { curveOf, type HistoryRow, plotOverTime } from "@tenel/cases";
import { writeMesh } from "@tenel/io";
import type { Mesh } from "@tenel/unstructured-mesh";
import { chooseShape, type Survey, shapeFacts, vesicleSurface } from "@tenel/vesicle";
import { type Colouring, sceneOf } from "../drawing/mesh-scene.ts";
import { groupPalette, shades } from "../drawing/palette.ts";
import type { Appearance, CaseSource, VesicleChoice } from "../protocol.ts";
import type { Engine } from "../worker/engine.ts";
import { LiveCase } from "../worker/live-case.ts";
import type { Platform } from "../worker/platform.ts";
import { reply } from "../worker/reply.ts";
import { Stage } from "../worker/stage.ts";
import { Diagram } from "./diagram.ts";
import { relaxationCase } from "./relaxation-case.ts";

interface Relaxation {
  readonly live: LiveCase;
  readonly rows: HistoryRow[];
}

const membrane: Colouring = {
  palette: groupPalette(),
  finish: { ambient: 0.34, gloss: 0.32 },
  shade: () => shades.membrane,
};
/** What the diagram may take of a frame, in ms. */
const diagramTime = 60;

export function vesicleEngine(platform: Platform): Engine {
  const stage = new Stage(platform.painter);
  let diagram = new Diagram(0);
  let relaxation: Relaxation | undefined;
  let surface: Mesh | undefined;
  let appearance: Appearance = {};
  let isPlaying = true;

  function show(mesh: Mesh | undefined): void {
    surface = mesh;
    if (mesh) stage.show(sceneOf(mesh, membrane, appearance));
  }

  function replace(next: Relaxation | undefined, spontaneousCurvature: number): void {
    relaxation?.live.dispose();
    relaxation = next;
    if (spontaneousCurvature !== diagram.spontaneousCurvature)
      diagram = new Diagram(spontaneousCurvature);
  }

  /** The slider's shapes have no spontaneous curvature, whatever case was opened last. */
  function surveyAt({ reducedVolume }: VesicleChoice): Survey {
    return (diagram.spontaneousCurvature === 0 ? diagram : new Diagram(0)).survey(reducedVolume);
  }

  function equilibrium(choice: VesicleChoice): void {
    const shape = chooseShape(surveyAt(choice), { branch: choice.branch });
    replace(undefined, 0);
    platform.announce(undefined);
    show(vesicleSurface(shape));
    const { reducedVolume, energy, branch, stability } = shape;
    const standing = { lowest: "the lowest shape", metastable: "metastable", saddle: "a saddle" };
    const title = `${branch}, ${standing[stability]}`;
    reply("shape", {
      ...choice,
      reducedVolume,
      energy,
      title,
      facts: shapeFacts(shape),
      isLive: false,
    });
    reply("history", []);
  }

  async function open(source: CaseSource): Promise<void> {
    const live = await LiveCase.start(platform, "vesicle", source);
    if (!live) return;
    const { spontaneousCurvature = 0 } = live.read.input as { spontaneousCurvature?: number };
    const next = { live, rows: [] };
    replace(next, spontaneousCurvature);
    await follow(next);
  }

  /** Shows the membrane as it is now. */
  async function follow({ live, rows }: Relaxation): Promise<void> {
    const { run, facts } = live;
    show((await run.snapshots())[0].domain as Mesh);
    rows.push(...(await run.sample()).relaxation);
    const summary = live.isOver ? await run.summary() : undefined;
    const { energy, areaError, volumeError } = (summary ?? rows[rows.length - 1]) as HistoryRow;
    const outcome = summary?.settled ? "settled" : "at the end of its time";
    reply("shape", {
      reducedVolume: facts.reducedVolume.value as number,
      energy,
      title: summary ? `${summary.branch}, ${outcome}` : "relaxing",
      facts: [
        facts.reducedVolume,
        { label: "Energy E/8πκ", value: energy.toFixed(6) },
        { label: "Error of the area", value: areaError.toExponential(1).replaceAll("-", "−") },
        { label: "Error of the volume", value: volumeError.toExponential(1).replaceAll("-", "−") },
      ],
      isLive: true,
    });
    const plots = plotOverTime("Relaxation", { label: "Energy E/8πκ" }, [
      curveOf("energy", rows, "energy"),
    ]);
    reply(
      "history",
      plots.map((plot) => ({ ...plot, x: { label: "Time" } })),
    );
    await live.warn();
  }

  async function tick(): Promise<boolean> {
    await stage.paint();
    if (!diagram.isComplete) {
      diagram.grow(diagramTime);
      reply("diagram", diagram.plot);
    }
    if (relaxation && isPlaying && !relaxation.live.isOver) {
      await relaxation.live.advance();
      await follow(relaxation);
      await stage.paint();
    }
    relaxation?.live.announce(isPlaying);
    return !diagram.isComplete || (isPlaying && relaxation?.live.isOver === false);
  }

  return {
    tick,
    commands: {
      open,
      equilibrium,
      relax: (choice) => open(relaxationCase(choice, surveyAt(choice))),
      play(value) {
        isPlaying = value;
      },
      camera: (camera) => stage.aim(camera),
      appearance(value) {
        appearance = value;
        show(surface);
      },
      download(name) {
        if (surface) reply("file", new File([writeMesh(surface, name).slice()], name));
      },
    },
  };
}
