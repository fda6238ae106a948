import { type KernelArray, portable } from "@tenel/device";
import { type Quantity, quantityAt } from "@tenel/time-stepping";
import { type Collision, equilibrium, type Macroscopic } from "./cumulant.ts";
import { toMoments } from "./moments.ts";
import { flagBits, type SlotOffsets } from "./populations.ts";
import { opposite } from "./velocity-set.ts";

/** What every kernel over the sites sees. Only the fields and the scales are in SI units. */
export interface Sites extends SlotOffsets {
  readonly populations: KernelArray;
  readonly flags: KernelArray;
  readonly pressure: KernelArray;
  readonly velocity: readonly KernelArray[];
  readonly pressureScale: number;
  readonly speedScale: number;
  readonly acceleration: number[] | undefined;
}

/** The contents of the slots that a step of the given kind uses. */
const load = portable(
  { flagBits },
  ({ flagBits }) =>
    (i: number, flags: number, { populations, own, upstream }: Sites, pulls: boolean): number[] => {
      const f = (pulls ? upstream : own).map((offset) => populations[offset + i]);
      if (pulls && flags & flagBits.links) {
        for (let q = 0; q < 27; q++) if (flags & (1 << q)) f[q] = populations[own[q] + i];
      }
      return f;
    },
);

/**
 * Bounce-back conserves the staggered momentum (-1)^(x+t) j_x, and without viscosity to spread it,
 * shear pumps it up in the sites along a wall. So in a pulling step, a wall at rest sends back this
 * share of the last step's population in place of the present one. A steady flow is unchanged, and
 * the resting population makes up the mass.
 */
const wallMemory = 0.1;

const store = portable(
  { flagBits, opposite, wallMemory },
  ({ flagBits, opposite, wallMemory }) =>
    (i: number, flags: number, sites: Sites, pulls: boolean, f: number[]): void => {
      const { populations, own, upstream } = sites;
      if (pulls && flags & flagBits.links) {
        const share = flags & flagBits.damped ? wallMemory : 0;
        for (let q = 0; q < 27; q++) {
          if (q === 13) continue;
          if (flags & (1 << q)) {
            const change = share * (populations[own[q] + i] - f[opposite(q)]);
            populations[own[q] + i] = f[opposite(q)] + change;
            f[13] -= change;
          } else populations[upstream[q] + i] = f[opposite(q)];
        }
        populations[upstream[13] + i] = f[13];
      } else {
        for (let q = 0; q < 27; q++) populations[(pulls ? upstream : own)[q] + i] = f[opposite(q)];
      }
    },
);

function record(i: number, sites: Sites, { excess, velocity }: Macroscopic): void {
  sites.pressure[i] = excess * sites.pressureScale;
  for (let axis = 0; axis < 3; axis++) sites.velocity[axis][i] = velocity[axis] * sites.speedScale;
}

/** Whether a step records a site unasked, as its fields are needed or cannot be found later. */
const isRecorded = portable(
  { flagBits },
  ({ flagBits }) =>
    (flags: number, pulls: boolean): boolean =>
      (flags & (pulls ? flagBits.watched | flagBits.damped : flagBits.watched)) !== 0,
);

const scope = { flagBits, isRecorded, load, store, record, toMoments, equilibrium, quantityAt };

interface Update {
  readonly sites: Sites;
  readonly pulls: boolean;
  readonly records: boolean;
  readonly collide: Collision;
  readonly rate: number;
}

/** Streams and collides. In f32 it moves 216 bytes of populations and 4 of flags per site. */
export const updateSite = portable(
  scope,
  ({ flagBits, isRecorded, load, store, record }) =>
    (i: number, { sites, pulls, records, collide, rate }: Update): void => {
      const flags = sites.flags[i];
      if (flags & flagBits.solid) return;
      const f = load(i, flags, sites, pulls);
      const macroscopic = collide(f, rate, sites.acceleration ?? [0, 0, 0]);
      store(i, flags, sites, pulls, f);
      if (records || isRecorded(flags, pulls)) record(i, sites, macroscopic);
    },
);

/** Records the fields that the last step did not. */
export const recordSite = portable(
  scope,
  ({ flagBits, isRecorded, load, record, toMoments }) =>
    (i: number, { sites, pulled }: { sites: Sites; pulled: boolean }): void => {
      const flags = sites.flags[i];
      if (flags & flagBits.solid || isRecorded(flags, pulled)) return;
      const m = load(i, flags, sites, pulled);
      toMoments(m);
      // The slots hold opposite directions, and the whole of the last step's acceleration.
      const velocity = [m[1], m[3], m[9]].map(
        (momentum, axis) => -momentum / (1 + m[0]) - 0.5 * (sites.acceleration?.[axis] ?? 0),
      );
      record(i, sites, { excess: m[0], velocity });
    },
);

interface Start {
  readonly sites: Sites;
  readonly strides: readonly number[];
  readonly firstSite: readonly number[];
  readonly spacing: number;
  readonly initialVelocity: readonly Quantity[];
}

/** Leaves an equilibrium as a local step would. */
export const startSite = portable(
  scope,
  ({ flagBits, store, record, equilibrium, quantityAt }) =>
    (column: number, row: number, plane: number, start: Start): void => {
      const { sites, strides, firstSite, spacing, initialVelocity } = start;
      const i = column + row * strides[1] + plane * strides[2];
      if (sites.flags[i] & flagBits.solid) return;
      const [x, y, z] = [column, row, plane].map((at, axis) => firstSite[axis] + at * spacing);
      const velocity = initialVelocity.map((u) => quantityAt(u, x, y, z, 0) / sites.speedScale);
      const pushed = velocity.map((u, axis) => u + 0.5 * (sites.acceleration?.[axis] ?? 0));
      store(i, 0, sites, false, equilibrium(pushed));
      record(i, sites, { excess: 0, velocity });
    },
);
