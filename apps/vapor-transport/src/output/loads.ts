import { type Body, componentColumns, type Fact, type Histories, type Json } from "@tenel/cases";
import type { LatticeFlow } from "@tenel/lbm";
import type { ModelState, Stateful } from "@tenel/time-stepping";
import { forceHistory } from "./histories.ts";

interface Load {
  readonly name: string;
  readonly force: number[];
  readonly torque: number[];
}

/** The forces and torques on a flow's bodies, and the means of the forces that it has sampled. */
export class Loads implements Stateful {
  readonly #flow: LatticeFlow;
  readonly #bodies: readonly Body[];
  readonly #averageFrom: number;
  readonly #means: number[][];
  #samples = 0;

  constructor(flow: LatticeFlow, bodies: readonly Body[], averageFrom: number) {
    this.#flow = flow;
    this.#bodies = bodies;
    this.#averageFrom = averageFrom;
    this.#means = bodies.map(() => flow.grid.shape.map(() => 0));
  }

  async sample(): Promise<Histories> {
    const loads = await this.#read();
    if (this.#flow.time >= this.#averageFrom) {
      this.#samples++;
      for (const [body, { force }] of loads.entries()) {
        const means = this.#means[body];
        for (const [axis, part] of force.entries()) {
          means[axis] += (part - means[axis]) / this.#samples;
        }
      }
    }
    return Object.fromEntries(
      loads.map(({ name, force, torque }) => [
        forceHistory(name),
        [{ ...componentColumns("force", force), ...componentColumns("torque", torque) }],
      ]),
    );
  }

  async summary(): Promise<Record<string, Json>> {
    const loads = await this.#read();
    const byName = (value: (load: Load, body: number) => Json): Json =>
      Object.fromEntries(loads.map((load, body) => [load.name, value(load, body)]));
    return {
      forces: byName(({ force }) => force),
      torques: byName(({ torque }) => torque),
      ...(this.#samples > 0 && { meanForces: byName((_, body) => this.#means[body]) }),
    };
  }

  async facts(): Promise<Fact[]> {
    const [newtons, newtonMetres] = this.#flow.grid.dimension === 2 ? ["N/m", "N"] : ["N", "N m"];
    return (await this.#read()).flatMap(({ name, force, torque }, body) => [
      { label: `Force on ${name}`, value: force, unit: newtons },
      ...(this.#samples > 0
        ? [{ label: `Its mean over time`, value: this.#means[body], unit: newtons }]
        : []),
      { label: `Torque on ${name}`, value: torque, unit: newtonMetres },
    ]);
  }

  async saveState(): Promise<ModelState> {
    return { samples: this.#samples, means: Float64Array.from(this.#means.flat()) };
  }

  restoreState({ samples, means }: ModelState): void {
    const saved = [...(means as Float64Array)];
    this.#samples = samples as number;
    for (const own of this.#means) own.splice(0, own.length, ...saved.splice(0, own.length));
  }

  async #read(): Promise<Load[]> {
    const loads: Load[] = [];
    for (const { name, pivot } of this.#bodies) {
      const force = await this.#flow.force(name);
      loads.push({ name, force, torque: await this.#flow.torque(name, pivot) });
    }
    return loads;
  }
}
