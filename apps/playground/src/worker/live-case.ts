import { type Case, type CasePlan, type CaseRun, readCase } from "@tenel/cases";
import type { Device } from "@tenel/device";
import type { MeshFile } from "@tenel/io";
import { gasPipelineKind, gasWellKind, porousKind, soilAtmosphereKind } from "@tenel/porous-flow";
import { Guard, hasReached } from "@tenel/time-stepping";
import { flowKind, vaporKind } from "@tenel/vapor-transport";
import { dropKind, suspensionKind, vesicleKind } from "@tenel/vesicle";
import type { CaseSource, RunStatus, ViewName } from "../protocol.ts";
import type { Platform } from "./platform.ts";
import { baseName, readOpened } from "./read-file.ts";
import { reply } from "./reply.ts";

const tunnelKinds = [flowKind, vaporKind];
const kinds = [
  ...tunnelKinds,
  ...[porousKind, gasWellKind, gasPipelineKind, soilAtmosphereKind],
  ...[vesicleKind, dropKind, suspensionKind],
];

/** Osmosis has fields on a grid, and no surface. */
function homeOf({ kind, input }: Case): ViewName {
  if (kind.name === "vesicle") return (input as { osmosis?: object }).osmosis ? "files" : "vesicle";
  return tunnelKinds.includes(kind) ? "tunnel" : "files";
}

/** More than the reader accepts, so that a huge file is refused without being read. */
const mostBytes = 2 ** 21;
/** The steps of a frame should take this long, in ms, but a fast device must not blur the motion. */
const frame = { shortest: 45, longest: 400, mostSteps: 60 };
/** Rates are means over this long, in ms. */
const rateWindow = 1500;

/** A case that runs a frame at a time. */
export class LiveCase {
  readonly source: CaseSource;
  readonly read: Case;
  readonly facts: CasePlan["facts"];
  readonly run: CaseRun;
  readonly device: Device;
  /** The files that the case names, by their paths in it. */
  readonly meshes: ReadonlyMap<string, MeshFile>;
  readonly #guard: Guard;
  #hasFailed = false;
  #batch = 1;
  #frames: { at: number; steps: number }[] = [];

  private constructor(
    parts: Pick<LiveCase, "source" | "read" | "facts" | "run" | "device" | "meshes">,
  ) {
    this.source = parts.source;
    this.read = parts.read;
    this.facts = parts.facts;
    this.run = parts.run;
    this.device = parts.device;
    this.meshes = parts.meshes;
    this.#guard = new Guard(parts.run.model);
  }

  /** Starts a case, unless its kind belongs to another view. Then the page is told so. */
  static async start(
    platform: Platform,
    view: ViewName,
    source: CaseSource,
  ): Promise<LiveCase | undefined> {
    const { name, content, files } = source;
    reply("busy", "Setting up");
    const bytes =
      typeof content === "string"
        ? content
        : new Uint8Array(await content.slice(0, mostBytes).arrayBuffer());
    const read = readCase(bytes, { name, kinds });
    const { kind, input, text } = read;
    const home = homeOf(read);
    if (home !== view) return void reply("elsewhere", { view: home, source });

    const device = await platform.deviceFor(kind.prefersF64 || kind.precision?.(input) === "f64");
    const meshes = new Map<string, MeshFile>();
    const readMesh = async (path: string): Promise<MeshFile> => {
      const file = await readOpened(files, path);
      meshes.set(path, file);
      return file;
    };
    const { facts, notes, start } = await read.plan({ device, readMesh });
    const run = await start();
    platform.announce(device);
    const named = [...meshes.keys()].map(baseName);
    const needs = named.length > 0 ? [`keep ${named.join(" and ")} beside the saved case`] : [];
    reply("opened", {
      name,
      content: text,
      files,
      facts: Object.values(facts),
      notes: [...notes, ...needs],
    });
    return new LiveCase({ source, read, facts, run, device, meshes });
  }

  get isOver(): boolean {
    const { run } = this;
    return this.#hasFailed || hasReached(run.model.time, run.end) || run.isDone?.() === true;
  }

  /** Takes a frame's steps. It throws if the solution has blown up. */
  async advance(): Promise<void> {
    const { model } = this.run;
    const [start, before] = [performance.now(), model.steps];
    // Where drawing is slow, steps still get half of the time.
    const between = start - (this.#frames.at(-1)?.at ?? start);
    const duration = Math.max(frame.shortest, Math.min(frame.longest, between));
    try {
      for (let left = this.#batch; left > 0 && !this.isOver; left--) {
        await model.step({ fields: left === 1 });
        if (performance.now() - start > 2 * duration) break;
      }
      await this.#guard.check();
    } catch (error) {
      this.#hasFailed = true;
      this.announce(false);
      throw error;
    }
    // A GPU works after its steps have returned, so only whole frames tell how many steps fit.
    const [now, steps] = [performance.now(), model.steps - before];
    const fitting = Math.ceil((steps * duration) / Math.max(1, now - start));
    this.#batch = Math.min(fitting, 2 * this.#batch, frame.mostSteps);
    this.#frames.push({ at: now, steps: model.steps });
    while (this.#frames.length > 2 && this.#frames[0].at < now - rateWindow) this.#frames.shift();
  }

  /** Tells the page how far the run has come, and how fast it goes. */
  announce(isPlaying: boolean): void {
    const { time, steps } = this.run.model;
    const going: RunStatus = isPlaying ? "running" : "paused";
    const status = this.#hasFailed ? "failed" : this.isOver ? "finished" : going;
    if (status !== "running") this.#frames = [];
    const frames = this.#frames;
    const perSecond = (count: number): number =>
      frames.length < 2 ? 0 : (1000 * count) / (frames[frames.length - 1].at - frames[0].at);
    reply("progress", {
      status,
      time,
      timeUnit: this.read.kind.timeUnit ?? "s",
      steps,
      stepsPerSecond: perSecond(steps - frames[0]?.steps),
      framesPerSecond: perSecond(frames.length - 1),
    });
  }

  /** Tells the page what is doubtful about a finished run. */
  async warn(): Promise<void> {
    const warnings = (this.isOver && (await this.run.warnings?.())) || [];
    if (warnings.length > 0)
      reply("failure", warnings.map((text) => `Warning: ${text}`).join("\n"));
  }

  dispose(): void {
    this.#guard.dispose();
    this.run.dispose();
  }
}
