import { type KernelArray, portable } from "@tenel/device";
import { type Quantity, quantityAt } from "@tenel/time-stepping";
import type { Collide, Macroscopic } from "./collision/collision.ts";
import { momentumOf } from "./collision/equilibrium.ts";
import { flagBits, wallMemory } from "./flags.ts";
import { load, reversed, store } from "./slot-access.ts";
import type { Access, Phase } from "./streaming.ts";
import type { VelocitySet } from "./velocity-set.ts";

/** What every kernel over the sites sees. Only the fields and the scales are in SI units. */
export interface Sites {
  readonly set: () => VelocitySet;
  readonly populations: KernelArray;
  readonly flags: KernelArray;
  readonly pressure: KernelArray;
  readonly velocity: readonly KernelArray[];
  readonly pressureScale: number;
  readonly speedScale: number;
  readonly acceleration: number[] | undefined;
}

const storeDamped = portable(
  { flagBits, wallMemory },
  ({ flagBits, wallMemory }) =>
    (populations: KernelArray, i: number, flags: number, phase: Phase, values: number[]): void => {
      const { read, write = read } = phase;
      const share = flags & flagBits.damped ? wallMemory : 0;
      const rest = values.length >> 1;
      for (let q = 0; q < values.length; q++) {
        if (q === rest) continue;
        if (flags & (1 << q)) {
          const change = share * (populations[(read.linked ?? read.direct)[q] + i] - values[q]);
          populations[(write.linked ?? write.direct)[q] + i] = values[q] + change;
          values[rest] -= change;
        } else populations[write.direct[q] + i] = values[q];
      }
      populations[write.direct[rest] + i] = values[rest];
    },
);

function record(i: number, sites: Sites, { excess, velocity }: Macroscopic): void {
  sites.pressure[i] = excess * sites.pressureScale;
  sites.velocity.forEach((component, axis) => {
    component[i] = velocity[axis] * sites.speedScale;
  });
}

/** Whether a step records a site unasked, as its fields are needed or cannot be found later. */
const isRecorded = portable(
  { flagBits },
  ({ flagBits }) =>
    (flags: number, damps: boolean): boolean =>
      (flags & (damps ? flagBits.watched | flagBits.damped : flagBits.watched)) !== 0,
);

const slots = { load, store, storeDamped, reversed };
const scope = { ...slots, flagBits, isRecorded, record, momentumOf, quantityAt };

interface Eddies {
  readonly rateAt: (f: number[], rate: number, constant: number) => number;
  readonly constant: number;
}

export interface Update {
  readonly sites: Sites;
  readonly phase: Phase;
  readonly damps: boolean;
  readonly records: boolean;
  readonly collide: Collide;
  readonly rate: number;
  readonly eddies: Eddies | undefined;
}

/** Streams and collides. On D3Q27 in f32 it moves 216 bytes of populations and 4 of flags. */
export const updateSite = portable(
  scope,
  ({ flagBits, isRecorded, load, store, storeDamped, reversed, record }) =>
    (i: number, { sites, phase, damps, records, collide, rate, eddies }: Update): void => {
      const { populations, acceleration = sites.velocity.map(() => 0) } = sites;
      const flags = sites.flags[i];
      if (flags & flagBits.idle) return;
      const f = load(populations, i, flags, phase.read);
      const ownRate = eddies ? eddies.rateAt(f, rate, eddies.constant) : rate;
      const macroscopic = collide(f, ownRate, acceleration);
      if (damps && flags & flagBits.links) storeDamped(populations, i, flags, phase, reversed(f));
      else store(populations, i, damps ? 0 : flags, phase.write ?? phase.read, reversed(f));
      if (records || isRecorded(flags, damps)) record(i, sites, macroscopic);
    },
);

interface Recording {
  readonly sites: Sites;
  readonly leaving: Access;
  readonly damped: boolean;
}

/** Records the fields that the last step did not. */
export const recordSite = portable(
  scope,
  ({ flagBits, isRecorded, load, reversed, record, momentumOf }) =>
    (i: number, { sites, leaving, damped }: Recording): void => {
      const flags = sites.flags[i];
      if (flags & flagBits.idle || isRecorded(flags, damped)) return;
      const f = reversed(load(sites.populations, i, flags, leaving));
      const { excess, momentum } = momentumOf(sites.set(), f);
      // The populations hold the whole of the last step's acceleration.
      const velocity = momentum.map(
        (part, axis) => part / (1 + excess) - 0.5 * (sites.acceleration?.[axis] ?? 0),
      );
      record(i, sites, { excess, velocity });
    },
);

interface Start {
  readonly sites: Sites;
  readonly leaving: Access;
  readonly strides: readonly number[];
  /** Of each index along each axis. */
  readonly coordinates: readonly KernelArray[];
  readonly equilibrium: (state: Macroscopic) => number[];
  readonly initialVelocity: readonly Quantity[];
  readonly initialPressure: Quantity;
}

/** Leaves an equilibrium, as a step would; in the ghosts too, which spares an exchange. */
export const startSite = portable(
  scope,
  ({ flagBits, store, reversed, record, quantityAt }) =>
    (column: number, row: number, plane: number, start: Start): void => {
      const { sites, strides, coordinates } = start;
      const i = column + row * strides[1] + plane * (strides[2] ?? 0);
      if (sites.flags[i] & flagBits.solid) return;
      const indices = [column, row, plane];
      const [x, y, z = 0] = coordinates.map((along, axis) => along[indices[axis]]);
      const excess = quantityAt(start.initialPressure, x, y, z, 0) / sites.pressureScale;
      const velocity = start.initialVelocity.map(
        (u) => quantityAt(u, x, y, z, 0) / sites.speedScale,
      );
      const pushed = velocity.map((u, axis) => u + 0.5 * (sites.acceleration?.[axis] ?? 0));
      const f = start.equilibrium({ excess, velocity: pushed });
      store(sites.populations, i, 0, start.leaving, reversed(f));
      if ((sites.flags[i] & flagBits.ghost) === 0) record(i, sites, { excess, velocity });
    },
);
