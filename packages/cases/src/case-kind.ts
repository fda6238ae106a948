import type { Device, DeviceArray, Precision, Resource } from "@tenel/device";
import type { MeshFile, ReadMeshOptions } from "@tenel/io";
import type { Grid, GridPart } from "@tenel/ndarray";
import type { Model, RunningStatistics, Stateful } from "@tenel/time-stepping";
import type { GraphPartitioner, Mesh } from "@tenel/unstructured-mesh";
import type { z } from "zod";
import type { Problem } from "./problems.ts";
import type { Fact, ReportSection } from "./report-content.ts";

/**
 * One value of a case file's `kind`. A host, such as the `tenel` program or a web page, reads a
 * case, plans it, starts it and drives its model; a kind touches neither files nor screen.
 */
export interface CaseKind<Input = unknown> {
  readonly name: string;
  /** One line. */
  readonly description: string;
  /** Every key except `kind` and `version`. Use strict objects, so that a typo is an error. */
  readonly schema: z.ZodType<Input>;
  readonly examples: readonly CaseExample[];
  /** Of the model's time, for messages: "s" by default, and empty for a pure number. */
  readonly timeUnit?: string;
  /** A precision that this case cannot do without. The host asks for it with the device. */
  precision?(input: Input): Precision | undefined;
  /** Whether f64 is worth more to it than a GPU, where the user has chosen neither. */
  readonly prefersF64?: boolean;
  /** Whether it runs on a device with several ranks. All of them then make every call together. */
  readonly distributes?: boolean;
  /** Checks across keys, on an input that fits the schema. Each is reported at its key's line. */
  check?(input: Input): readonly Problem[];
  /**
   * Sizes up a checked input, quickly and without large allocations. It refuses an input by
   * throwing a `CaseError`; a `RangeError` counts as one that belongs to no key.
   */
  plan(input: Input, context: PlanContext): CasePlan | Promise<CasePlan>;
}

export interface CaseExample {
  /** As in `tenel run NAME`; unique among all kinds. */
  readonly name: string;
  /** One line. */
  readonly description: string;
  /** The case file, as commented YAML. */
  readonly text: string;
  /** The text of each file that the case names. */
  readonly files?: Readonly<Record<string, string>>;
}

export interface PlanContext {
  /** Where the run will take place. */
  readonly device: Device;
  /**
   * Reads a mesh or a surface, by a path relative to the case file. Call it by `meshFileAt`. A host
   * may give the whole mesh where a piece is asked for.
   */
  readMesh?(path: string, options?: Pick<ReadMeshOptions, "piece">): Promise<MeshFile>;
  /** For `partitionMesh`, where the host has something better than a curve. */
  loadPartitioner?(): Promise<GraphPartitioner | undefined>;
}

/** What a run will be: all that `--dry-run` prints. */
export interface CasePlan {
  /** Sizes, time steps and stability numbers, by their JSON key. */
  readonly facts: Readonly<Record<string, Fact>>;
  /** What the user should know, such as a domain's `max` that was moved. */
  readonly notes: readonly string[];
  /** The memory that the run needs. The host refuses the case if the device has less. */
  readonly bytes: number;
  /** The key at which to report a lack of memory, such as `["domain", "spacing"]`. */
  readonly sizeKey?: Problem["path"];
  /** Builds the models. It may still refuse the input as `plan` does: nothing is written yet. */
  start(): CaseRun | Promise<CaseRun>;
}

/** A started case. Its methods describe the model's present time. */
export interface CaseRun extends Resource {
  /** The host steps it through `simulate`. */
  readonly model: Model;
  /** The time at which to stop, in s. */
  readonly end: number;
  /** Whether the run has reached its goal before that time. Asked after every step. */
  isDone?(): boolean;
  /** Statistics for `simulate` to sample. The run owns them. */
  readonly statistics?: RunningStatistics;
  /** What it gathers on the way besides its model and statistics, for checkpoints to hold. */
  readonly gathered?: Stateful;
  /** The time between snapshots, in s. There is always one at the end. */
  readonly snapshotEvery?: number;
  /** The time between calls of `sample`, in s; by default 1/200 of the run. */
  readonly sampleEvery?: number;
  snapshots(): Promise<readonly Snapshot[]>;
  /** New rows for each history. The host adds the column `time` and keeps them as NAME.csv. */
  sample(): Promise<Histories>;
  /** Entries of summary.json, such as `probes`, besides `kind`, `status`, `steps` and the like. */
  summary(): Promise<Readonly<Record<string, Json>>>;
  /** Surfaces of a run that has finished, by name. The host keeps NAME.obj and NAME.vtu. */
  surfaces?(): Promise<Readonly<Record<string, Mesh>>>;
  /** Reasons to doubt the results of a run that did not fail, each with its remedy. */
  warnings?(): Promise<readonly string[]>;
  /** Gets every row sampled so far. Also called after a blow-up, when fields may hold NaN. */
  report(histories: Histories): Promise<readonly ReportSection[]>;
}

/** Fields at one time, with one value per site of a grid or per cell of a mesh. */
export interface Snapshot {
  /** Of the series that it belongs to, such as "flow". */
  readonly name: string;
  /** In a distributed run, a mesh is this rank's piece. */
  readonly domain: Grid | Mesh;
  /** In a distributed run, the sites of a grid that the fields hold. */
  readonly part?: GridPart;
  /** One array for a scalar, and one per axis for a vector. The host reads them before the next step. */
  readonly fields: Readonly<Record<string, readonly (FieldValues | DeviceArray)[]>>;
}

export type FieldValues = Float32Array | Float64Array | Int32Array | Uint8Array;

/** Values in SI units, by column. All rows of one history have the same columns. */
export type HistoryRow = Readonly<Record<string, number>>;

/** Rows by the name of their history, which may be any text. */
export type Histories = Readonly<Record<string, readonly HistoryRow[]>>;

export type Json =
  null | boolean | number | string | readonly Json[] | { readonly [key: string]: Json | undefined };
