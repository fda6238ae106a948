import { nearestSite, type Point } from "@tenel/cases";
import type { Device } from "@tenel/device";
import type { LatticeFlow } from "@tenel/lbm";
import { type Interpolator, interpolator } from "@tenel/ndarray";
import type { Field, Model, RunningStatistics } from "@tenel/time-stepping";
import type { Mesh } from "@tenel/unstructured-mesh";
import { gridSampler, type MeshSampler, meshSampler } from "./sampler.ts";

export type FieldName = "velocity" | "pressure" | "vorticity" | "humidity";

/** A field at the present time, its mean over time, or the RMS of its deviation from that. */
export type Moment = "now" | "mean" | "rms";

export interface ResultSources {
  readonly device: Device;
  readonly flow: LatticeFlow;
  /** The flow itself, or the flow with what it carries. */
  readonly model: Model;
  readonly statistics: RunningStatistics;
  /** Of the humidity, where there is one. */
  readonly mesh?: Mesh;
}

/** The fields of a run at some points. */
export interface Readings {
  readonly points: readonly Point[];
  /** 1 for each point that lies in a body. */
  readonly solid: Uint8Array;
  /** By component and then by point. Humidity is NaN outside its mesh. */
  read(name: FieldName, moment?: Moment): Promise<Float64Array[]>;
  /** For each point, whether it has a humidity. */
  isInMesh(): Promise<readonly boolean[]>;
  dispose(): void;
}

/** The fields of a run and their statistics, for output. */
export class Results {
  readonly flow: LatticeFlow;
  readonly mesh: Mesh | undefined;
  readonly #sources: ResultSources;
  readonly #interpolate: Interpolator;

  constructor(sources: ResultSources) {
    this.flow = sources.flow;
    this.mesh = sources.mesh;
    this.#sources = sources;
    this.#interpolate = interpolator(sources.flow.grid, "linear", {
      periodic: sources.flow.periodic,
    });
  }

  /** Whether means and RMS have a sample yet. */
  get hasStatistics(): boolean {
    return this.#sources.statistics.samples > 0;
  }

  field(name: Exclude<FieldName, "vorticity">, moment: Moment = "now"): Field {
    const { model, statistics } = this.#sources;
    return moment === "now" ? model.field(name) : statistics[moment](name);
  }

  at(points: readonly Point[]): Readings {
    const { device, flow, mesh, statistics } = this.#sources;
    const interpolate = this.#interpolate;
    const onGrid = gridSampler(statistics.mean("velocity").components[0], flow, points);
    let onMesh: MeshSampler | undefined;
    const sampleMesh = async (): Promise<MeshSampler> =>
      (onMesh ??= await meshSampler(device, mesh as Mesh, points));
    const read = async (name: FieldName, moment?: Moment): Promise<Float64Array[]> => {
      const field = name === "vorticity" ? await flow.vorticity() : this.field(name, moment);
      if (name === "velocity") return onGrid.read(field);
      if (name === "humidity") return (await sampleMesh()).read(field);
      // The zeros in bodies are no pressures or vorticities, so only the weights of fluid sites count.
      const fluidShare = ([x, y, z = 0]: Point): number =>
        1 - interpolate([flow.solid], x, y, z)[0];
      const shares = points.map(fluidShare);
      return (await onGrid.read(field)).map((values) =>
        values.map((value, i) => (shares[i] > 1e-3 ? value / shares[i] : 0)),
      );
    };
    return {
      points,
      solid: Uint8Array.from(points, (point) => flow.solid[nearestSite(flow.grid, point)]),
      read,
      isInMesh: async () => (mesh ? (await sampleMesh()).isInside : []),
      dispose() {
        onGrid.dispose();
        onMesh?.dispose();
      },
    };
  }

  /** Does some work with readings that are needed once. */
  async using<T>(points: readonly Point[], work: (readings: Readings) => Promise<T>): Promise<T> {
    const readings = this.at(points);
    try {
      return await work(readings);
    } finally {
      readings.dispose();
    }
  }
}
