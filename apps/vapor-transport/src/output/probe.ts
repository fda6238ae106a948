import { componentColumns, type HistoryRow, type Json, type Point } from "@tenel/cases";
import type { Resource } from "@tenel/device";
import { axisNames } from "@tenel/unstructured-mesh";
import type { Moment, Readings, Results } from "./results.ts";

/** What a probe finds at one point. A point outside the transport mesh has no humidity. */
export type ProbeValues = { velocity: number[]; humidity?: number };

/** Named points at which a run records its fields. */
export class Probe implements Resource {
  readonly name: string;
  readonly points: readonly Point[];
  readonly #results: Results;
  readonly #readings: Readings;
  #isInMesh: readonly boolean[] = [];

  constructor(results: Results, name: string, points: readonly Point[]) {
    this.name = name;
    this.points = points;
    this.#results = results;
    this.#readings = results.at(points);
  }

  /** The name of its history. */
  get history(): string {
    return `probe-${this.name}`;
  }

  async values(moment: Moment): Promise<ProbeValues[]> {
    const velocity = await this.#readings.read("velocity", moment);
    this.#isInMesh = await this.#readings.isInMesh();
    const [humidity] = this.#hasHumidity ? await this.#readings.read("humidity", moment) : [];
    return this.points.map((_, i) => ({
      velocity: velocity.map((component) => component[i]),
      ...(this.#isInMesh[i] && { humidity: humidity[i] }),
    }));
  }

  /** One row for each point. */
  async rows(): Promise<HistoryRow[]> {
    const [pressure] = await this.#readings.read("pressure");
    return (await this.values("now")).map(({ velocity, humidity = NaN }, i) => {
      const place = Object.fromEntries(this.points[i].map((at, axis) => [axisNames[axis], at]));
      const row = { ...place, ...componentColumns("velocity", velocity), pressure: pressure[i] };
      return this.#hasHumidity ? { ...row, humidity } : row;
    });
  }

  /** Its entry in summary.json. */
  async summary(): Promise<Json> {
    const [pressure] = await this.#readings.read("pressure");
    const vorticity = await this.#readings.read("vorticity");
    const now = await this.values("now");
    const { hasStatistics } = this.#results;
    const mean = hasStatistics ? await this.values("mean") : [];
    const rms = hasStatistics ? await this.values("rms") : [];
    return this.points.map((point, i) => ({
      point,
      ...now[i],
      pressure: pressure[i],
      vorticity: vorticity.map((component) => component[i]),
      ...(hasStatistics && { mean: mean[i], rms: rms[i] }),
    }));
  }

  dispose(): void {
    this.#readings.dispose();
  }

  get #hasHumidity(): boolean {
    return this.#isInMesh.includes(true);
  }
}
