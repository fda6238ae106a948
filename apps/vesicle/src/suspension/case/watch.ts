import { type NamedSide, percent, quote } from "@tenel/cases";
import type { MembraneMaterial } from "@tenel/phase-field";
import type { ModelState, Stateful } from "@tenel/time-stepping";
import type { SuspensionMeasures, VesicleMeasures } from "../suspension.ts";
import { profileReach } from "./check-starts.ts";

/** The shares that pass without a warning. */
const allowed = { stretch: 0.02, leak: 0.05, overlap: 0.002, braking: 0.01 };

interface Worst {
  readonly firstVolume: number;
  readonly stretch: number;
  readonly leak: number;
  readonly overlap: number;
  /** The least for each side. */
  readonly clearances: Float64Array;
}

/** The worst that the samples of a run have shown. */
export class Watch implements Stateful {
  readonly #names: readonly string[];
  readonly #sides: readonly NamedSide[];
  readonly #width: number;
  /** What keeps membranes whole and apart. */
  readonly #remedy: string;
  #worst: Worst[] = [];
  #braking = 0;

  constructor(
    names: readonly string[],
    sides: readonly NamedSide[],
    { interfaceWidth, adhesion }: MembraneMaterial,
  ) {
    this.#names = names;
    this.#sides = sides;
    this.#width = interfaceWidth;
    const orLessAdhesion = adhesion > 0 && names.length > 1 ? ", or a lower membrane.adhesion" : "";
    this.#remedy = `use a smaller spacing and interface width${orLessAdhesion}`;
  }

  /** A vesicle cannot leave the domain, since its volume and its area are held. */
  get hasReachedOutflow(): boolean {
    return this.#worst.some((worst) => this.#sideMet(worst)?.type === "outflow");
  }

  /** Of a vesicle, at the first sample. */
  firstVolume(index: number): number {
    return this.#worst[index].firstVolume;
  }

  add({ vesicles, consistency }: SuspensionMeasures): void {
    this.#worst = this.#names.map((name, index) => worse(this.#worst[index], vesicles[name]));
    this.#braking = Math.max(this.#braking, 1 - consistency);
  }

  warnings(): string[] {
    const ofVesicles = this.#worst.flatMap((worst, index) => {
      const { stretch, leak, overlap } = worst;
      const side = this.#sideMet(worst);
      return [
        stretch > allowed.stretch &&
          `changed its area by up to ${percent(stretch)}; raise membrane.areaModulus`,
        leak > allowed.leak && `changed its volume by up to ${percent(leak)}; ${this.#remedy}`,
        overlap > allowed.overlap &&
          `had up to ${percent(overlap)} of its volume in another vesicle or a body; ` +
            `${this.#remedy}, or a lower membrane.mobility`,
        side &&
          (side.type === "outflow"
            ? `reached the outflow at ${side.name}, so the run ends there; use a longer domain`
            : `touched ${side.name}, which opens a membrane; use a smaller spacing and interface width`),
      ].flatMap((fault) => (fault ? `vesicle ${quote(this.#names[index])} ${fault}` : []));
    });
    const braked =
      `the scheme slowed the motion by up to ${percent(this.#braking)}, to keep the energy from ` +
      "rising; use a shorter time.step";
    return this.#braking > allowed.braking ? [...ofVesicles, braked] : ofVesicles;
  }

  async saveState(): Promise<ModelState> {
    const worst = this.#worst.map((each, index) => [index, { ...each }]);
    return { braking: this.#braking, worst: Object.fromEntries(worst) };
  }

  restoreState({ braking, worst }: ModelState): void {
    this.#braking = braking as number;
    this.#worst = Object.values(worst);
  }

  #sideMet({ clearances }: Worst): NamedSide | undefined {
    const near = this.#sides.filter((_, side) => clearances[side] < profileReach * this.#width);
    return (
      near.find(({ type }) => type === "outflow") ??
      this.#sides.find((_, side) => clearances[side] < this.#width / 2)
    );
  }
}

function worse(before: Worst | undefined, now: VesicleMeasures): Worst {
  const { firstVolume = now.volume, stretch = 0, leak = 0, overlap = 0 } = before ?? {};
  return {
    firstVolume,
    stretch: Math.max(stretch, Math.abs(now.area / now.areaTarget - 1)),
    leak: Math.max(leak, Math.abs(now.volume / firstVolume - 1)),
    overlap: Math.max(overlap, now.overlap),
    clearances: Float64Array.from(now.clearances, (gap, side) =>
      Math.min(gap, before?.clearances[side] ?? gap),
    ),
  };
}
