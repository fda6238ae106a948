// What the page and a view's worker say to each other. Workers compute and draw; the page only shows.
import type { Axis, Fact, Plot, Range } from "@tenel/cases";
import type { Bounds } from "@tenel/geometry";
import type { BranchName, VesicleMethodName } from "@tenel/vesicle";

export type ViewName = "tunnel" | "vesicle" | "files";
export type BackendChoice = "automatic" | "webgpu" | "wasm";

/** By their names, without folders. */
export type Files = ReadonlyMap<string, Blob>;

export interface CaseSource {
  readonly name: string;
  readonly content: string | Blob;
  /** Those that the case may name. */
  readonly files: Files;
}

export type CaseEdit =
  | { readonly type: "wind"; readonly speed: number }
  | { readonly type: "move"; readonly body: string; readonly centre: readonly number[] }
  | { readonly type: "remove"; readonly body: string }
  | { readonly type: "add"; readonly file: File };

export type FieldName = "speed" | "vorticity" | "pressure" | "humidity" | "u" | "v" | "w";

/** What the tunnel shows. */
export interface SliceChoice {
  readonly field: FieldName;
  /** In 3D, the axis that is cut, and how far along it, from 0 to 1. */
  readonly normal: number;
  readonly share: number;
  /** The room for the picture, in the screen's pixels. */
  readonly width: number;
  /** Shares of the picture's sides, from its lower left corner. */
  readonly probe?: readonly [number, number];
}

export interface Camera {
  /** In radians, about z and above the xy plane. */
  readonly azimuth: number;
  readonly elevation: number;
  readonly zoom: number;
  /** In half heights of the picture. */
  readonly pan: readonly [number, number];
  /** In CSS pixels. */
  readonly size: readonly [number, number];
  readonly pixelRatio: number;
}

/** How a mesh is shown. */
export interface Appearance {
  /** The key of one of its colourings. */
  readonly colouring?: string;
  readonly hiddenGroups?: readonly number[];
  readonly hasEdges?: boolean;
  /** The share of an axis that is kept, on the side away from the first camera. */
  readonly cut?: { readonly axis: number; readonly share: number };
}

export interface VesicleChoice {
  readonly reducedVolume: number;
  readonly branch?: BranchName;
}

/** The page's commands, by their names. */
export interface Commands {
  open: CaseSource;
  example: string;
  play: boolean;
  /** `madeOn` names the case that was on show. The edit is dropped if another has replaced it. */
  edit: CaseEdit & { readonly madeOn?: string };
  slice: SliceChoice;
  camera: Camera;
  appearance: Appearance;
  equilibrium: VesicleChoice;
  relax: VesicleChoice & { readonly method: VesicleMethodName };
  download: string;
  inspect: { readonly name: string; readonly files: Files };
}

export interface ColourBar {
  readonly quantity: Axis;
  readonly range: Range;
  readonly isSigned: boolean;
  /** Of the values, which may reach beyond the colours. */
  readonly extremes: Range;
}

export interface TunnelLayout extends Bounds {
  readonly spacing: number;
  readonly shape: readonly number[];
  readonly fields: readonly (readonly [name: FieldName, label: string])[];
  /** The reference speed, in m/s. */
  readonly wind: number;
  /** A body from a formula has no bounds. */
  readonly bodies: readonly { readonly name: string; readonly bounds?: Bounds }[];
  /** `refused` repeats the running case, after an edit or an example that could not be started. */
  readonly cause: "opened" | "edited" | "refused";
  /** The example that it is, unchanged, or else its file. */
  readonly example: string | undefined;
  readonly file: string;
}

export interface MeshContents {
  readonly name: string;
  readonly facts: readonly Fact[];
  readonly warnings: readonly string[];
  readonly groups: readonly { name: string; size: string; colour: string }[];
  readonly colourings: readonly (readonly [key: string, label: string])[];
  /** The first look. */
  readonly appearance: Appearance;
  readonly isFlat: boolean;
  /** Whether it is the result of a running case. */
  readonly isLive: boolean;
}

export type RunStatus = "running" | "paused" | "finished" | "failed";

/** A worker's replies, by their names. */
export interface Replies {
  /** What computes and what draws, and the hardware. */
  backend: { readonly computes: string; readonly draws: string; readonly detail: string };
  /** What keeps the worker from answering, or nothing once it is over. */
  busy: string;
  /** What went wrong, or nothing once that is put right. */
  failure: string;
  /** The GPU is gone, and the worker is of no more use. */
  lost: string;
  /** The case is of a kind that another view shows. */
  elsewhere: { readonly view: ViewName; readonly source: CaseSource };
  examples: readonly (readonly [name: string, label: string])[];
  /** A case has started. */
  opened: CaseSource & {
    readonly content: string;
    readonly facts: readonly Fact[];
    readonly notes: readonly string[];
  };
  progress: {
    readonly status: RunStatus;
    readonly time: number;
    readonly timeUnit: string;
    readonly steps: number;
    readonly stepsPerSecond: number;
    readonly framesPerSecond: number;
  };
  picture: { readonly image: ImageBitmap; readonly bar?: ColourBar };
  layout: TunnelLayout;
  probe: readonly Fact[];
  history: readonly Plot[];
  diagram: Plot;
  shape: VesicleChoice & {
    readonly title: string;
    readonly energy: number;
    readonly facts: readonly Fact[];
    readonly isLive: boolean;
  };
  contents: MeshContents;
  file: File;
}

export type Message<Table> = { [Name in keyof Table]: [Name, Table[Name]] }[keyof Table];
export type Handlers<Table> = { [Name in keyof Table]?: (value: Table[Name]) => unknown };

/** The first message to a worker. */
export interface Greeting {
  readonly view: ViewName;
  readonly backend: BackendChoice;
  /** For WebAssembly, on a page that may share memory. */
  readonly threads: number;
}
