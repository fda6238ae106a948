import type { DeviceArray } from "@tenel/device";
import type { Field } from "@tenel/time-stepping";
import { fluxField } from "./flux-field.ts";
import type { MixedHybridOptions } from "./options.ts";
import type { Sampler } from "./sampler.ts";
import type { DeviceScheme } from "./scheme.ts";

interface Scalar {
  readonly unit?: string;
  readonly limit?: number;
  values(time: number): DeviceArray;
}

/** What a model shows of its cells: the unknowns, the derived fields and the fluxes. */
export class Fields {
  readonly names: readonly string[];
  readonly #scalars: readonly Scalar[];
  /** Of each equation. */
  readonly #fluxes: readonly ((() => DeviceArray[]) | undefined)[];
  readonly #shared: Pick<Field, "remedy" | "position" | "share">;

  constructor(sampler: Sampler, scheme: DeviceScheme, options: MixedHybridOptions) {
    const { equations, derivedFields = {} } = options;
    const { memory, sides, unknowns } = sampler;
    this.names = [...equations.map(({ name }) => name), ...Object.keys(derivedFields)];
    this.#scalars = [
      ...equations.map(({ unit, limit }, i) => ({ unit, limit, values: () => unknowns[i] })),
      ...Object.values(derivedFields).map(({ unit, limit, value }) => {
        return { unit, limit, values: sampler.onDemand(value) };
      }),
    ];
    this.#fluxes = scheme.equations.map(({ flow }) => flow && fluxField(memory, sides, flow));
    this.#shared = {
      remedy: `use a shorter time step${scheme.isImplicit ? "" : ", or implicit upwinding"}`,
      position: (cell) => sides.centreOf(cell),
      ...(sides.ghosts && { share: sides.ghosts.share("cells") }),
    };
  }

  field(name: string, time: number): Field {
    const { unit = "", limit, values } = this.#scalars[indexOf(name, this.names)];
    return { components: [values(time)], unit, limit, ...this.#shared };
  }

  flux(name: string): Field {
    const components = this.#fluxes[this.unknownOf(name)];
    if (components) return { components: components(), unit: "", ...this.#shared };
    throw new RangeError(`the flux of "${name}" is not kept; give its equation keepFlux: true`);
  }

  /** The index of an equation. */
  unknownOf(name: string): number {
    return indexOf(name, this.names.slice(0, this.#fluxes.length));
  }
}

function indexOf(name: string, names: readonly string[]): number {
  if (names.includes(name)) return names.indexOf(name);
  throw new RangeError(`there is no field "${name}"; choose from ${names.join(", ")}`);
}
