import { type KernelArray, portable } from "@tenel/device";
import { faceKind } from "./boundary-data.ts";
import { outflowAt, valueAt } from "./coefficient-values.ts";
import { localMatrix } from "./local-matrices.ts";
import type { Scheme } from "./scheme.ts";

/**
 * A quantity at the end of the step, as a linear function of the step's changes in one cell. The
 * list holds its value if nothing changes, then a factor for each of the n unknowns of the cell,
 * then one for each side of each unknown. Values are built from differences where they can be, so
 * that a constant leaves a residual of exactly zero.
 */
export type Form = readonly number[];

export interface FaceStep {
  readonly scheme: Scheme;
  /** Z_{j,E} at the start of the step, at `n * face + j`. */
  readonly traces: KernelArray;
  readonly timeStep: number;
}

/** What one equation has on one side. */
export interface SideForms {
  /** v of (4.27). */
  readonly velocity: Form;
  /** m v, or what a boundary condition sets in its place. */
  readonly diffusion: Form;
  /** Q, by advection and diffusion. */
  readonly outflow: Form;
  /** This cell's part of the face's equation, which sums to zero. */
  readonly condition: Form;
}

export interface LocalBalance {
  /** (4.26) for each equation, which is zero. */
  readonly residuals: readonly Form[];
  /** For each equation, for each side. */
  readonly sides: readonly (readonly SideForms[])[];
}

/** a + factor · b */
export const plus = (a: Form, factor: number, b: Form): Form => a.map((x, k) => x + factor * b[k]);

const either = (condition: boolean, a: Form, b: Form): Form =>
  a.map((x, k) => (condition ? x : b[k]));

/** The forms that all others are made of. */
interface Unknowns {
  constant(value: number): Form;
  /** Z_{j,K} - from. */
  cell(j: number, from: number): Form;
  /** Z_{j,E} - from. */
  face(j: number, e: number, from: number): Form;
  /** Z_{j,K} - Z_{j,E}. */
  drop(j: number, e: number): Form;
  /** Z_{j,K} - from, at the time level that advection carries. */
  carried(j: number, from: number): Form;
  /** Z_{j,K} at the start of the step. */
  readonly old: readonly number[];
}

const unknownsOf = portable({ plus }, ({ plus }) => {
  return (cell: number, { scheme, traces }: FaceStep): Unknowns => {
    const { sides, equations, isImplicit } = scheme;
    const [n, s] = [equations.length, sides.starts.length];
    const old = equations.map(({ values }) => values[cell]);
    const form = (value: number, at: number): Form =>
      new Array(1 + n + n * s).fill(0).map((_, k) => (k === 0 ? value : k === at ? 1 : 0));
    const inCell = (j: number, from: number): Form => form(old[j] - from, 1 + j);
    const onFace = (j: number, e: number, from: number): Form =>
      form(traces[n * sides.faces[sides.starts[e] + cell] + j] - from, 1 + n + j * s + e);
    return {
      old,
      constant: (value) => form(value, 0),
      cell: inCell,
      face: onFace,
      drop: (j, e) => plus(inCell(j, 0), -1, onFace(j, e, 0)),
      carried: (j, from) => (isImplicit ? inCell(j, from) : form(old[j] - from, 0)),
    };
  };
});

/** One equation in one cell. */
interface Place {
  readonly scheme: Scheme;
  readonly z: Unknowns;
  readonly cell: number;
  readonly i: number;
}

/** v of (4.27) on each side. */
const velocitiesOf = portable({ localMatrix, plus, valueAt }, ({ localMatrix, plus, valueAt }) => {
  return ({ scheme, z, cell, i }: Place): Form[] => {
    const { sides, matrices, equations } = scheme;
    const own = sides.starts.map((start) => start + cell);
    const drifts = own.map((side) => z.constant(valueAt(equations[i].drift, side)));
    return equations[i].terms.reduce((velocities, { diffusivity, tensor }, j) => {
      if (diffusivity === undefined && tensor === undefined) return velocities;
      const value = tensor
        ? tensor.map((row) => row.map((entry) => valueAt(entry, cell)))
        : valueAt(diffusivity, cell);
      return localMatrix(matrices, own, sides.volumes[cell], value).map((row, e) =>
        row.reduce((v, [f, b]) => plus(v, b, z.drop(j, f)), velocities[e]),
      );
    }, drifts);
  };
});

/** Sums over the unknowns, with q = a + u out through a side. */
interface Advection {
  /** q Z_K */
  readonly carried: Form;
  /** q (Z^upw - Z_K), by (4.32) or (4.33). */
  readonly upwinding: Form;
  /** The part of the balance (4.37), less q Z_E, which cancels between the cells. */
  readonly balance: Form;
  /** q Z^upw where the total flux is given: what flows in has the face's own value. */
  readonly throughTrace: Form;
  /** a Z_K */
  readonly conservative: Form;
  readonly isPresent: boolean;
}

const advectionOf = portable({ either, faceKind, outflowAt, plus }, (scope) => {
  const { either, faceKind, outflowAt, plus } = scope;
  return ({ scheme, z, cell, i }: Place, e: number): Advection => {
    const { sides, equations, isImplicit } = scheme;
    const side = sides.starts[e] + cell;
    const isInner = sides.mirrors[side] >= 0;
    const b = Math.max(0, -1 - sides.mirrors[side]);
    const zero = z.constant(0);
    let [carried, upwinding, balance, throughTrace, conservative] = [zero, zero, zero, zero, zero];
    let isPresent = false;
    for (let j = 0; j < equations.length; j++) {
      const { advection, conservativeAdvection } = equations[i].terms[j];
      if (advection === undefined && conservativeAdvection === undefined) continue;
      const { values, boundary } = equations[j];
      const a = outflowAt(conservativeAdvection, sides, side);
      const q = a + outflowAt(advection, sides, side);
      const inside = isImplicit
        ? plus(zero, 2, z.drop(j, e))
        : z.carried(j, values[sides.neighbours[side]]);
      const given = z.carried(j, isImplicit ? boundary.after[b] : boundary.before[b]);
      const outside = either(boundary.kinds[b] >= faceKind.fixedValue, given, zero);
      carried = plus(carried, q, z.carried(j, 0));
      upwinding = plus(upwinding, -Math.min(q, 0), either(isInner, inside, outside));
      balance = plus(balance, Math.abs(q), z.drop(j, e));
      throughTrace = plus(throughTrace, q, either(q < 0, z.face(j, e, 0), z.carried(j, 0)));
      if (conservativeAdvection) conservative = plus(conservative, a, z.carried(j, 0));
      isPresent = true;
    }
    return { carried, upwinding, balance, throughTrace, conservative, isPresent };
  };
});

/** `loss` is what the side adds to (4.26). A given flux enters there itself, not through v. */
const sideOf = portable({ advectionOf, either, faceKind, plus, valueAt }, (scope) => {
  const { advectionOf, either, faceKind, plus, valueAt } = scope;
  return (place: Place, e: number, velocity: Form): SideForms & { loss: Form } => {
    const { scheme, z, cell, i } = place;
    const { sides, equations, isImplicit } = scheme;
    const { terms, mobility, boundary } = equations[i];
    const side = sides.starts[e] + cell;
    const b = Math.max(0, -1 - sides.mirrors[side]);
    const kind = sides.mirrors[side] >= 0 ? faceKind.inner : boundary.kinds[b];
    const [isFixed, isTotal] = [kind === faceKind.fixedValue, kind === faceKind.totalFlux];
    const isInner = kind === faceKind.inner;
    const given = z.constant(boundary.flux[b] * sides.areas[side]);
    const m = valueAt(mobility, sides.faces[side]);
    const advection = advectionOf(place, e);
    const { carried, upwinding } = advection;
    const excess = either(
      isTotal,
      plus(given, -1, carried),
      plus(upwinding, m, either(isInner || isFixed, velocity, given)),
    );

    // Without diffusion no balance decides the face's value, which is then its cells' mean.
    const diffuses = terms.reduce(
      (any, term) => any || (term.diffusivity ?? term.tensor) !== undefined,
      false,
    );
    const drop = z.drop(i, e);
    const explicit = diffuses ? velocity : drop;
    const isCarried = isImplicit && advection.isPresent;
    const inner = isCarried ? plus(advection.balance, m, velocity) : explicit;
    // Multigrid adds up rows, so those of the boundary get the sign and the size of an inner one.
    const zero = z.constant(0);
    const perMobility = m > 0 ? 1 / m : 0;
    const ofVelocity = (form: Form): Form => (isCarried ? plus(zero, m > 0 ? m : 1, form) : form);
    const total = plus(plus(advection.throughTrace, m, velocity), -1, given);
    // Where nothing is mobile, a total flux says nothing of v, and we take the face as closed.
    const ofTotal = either(m > 0, isCarried ? total : plus(zero, perMobility, total), velocity);
    const flux = either(isTotal, ofTotal, ofVelocity(plus(velocity, -1, given)));
    const open = diffuses ? flux : drop;
    const diagonal = inner[1 + equations.length + i * sides.starts.length + e];
    const fixed = plus(zero, diagonal !== 0 ? diagonal : -1, z.face(i, e, boundary.after[b]));
    return {
      velocity,
      diffusion: either(
        isTotal,
        plus(given, -1, advection.throughTrace),
        plus(excess, -1, upwinding),
      ),
      outflow: plus(excess, 1, carried),
      condition: either(isInner, inner, either(isFixed, fixed, open)),
      loss: plus(excess, 1, advection.conservative),
    };
  };
});

/** The equations of one cell: (4.26), and its parts of (4.28) to (4.30) and (4.36) or (4.37). */
export const localBalance = portable(
  { plus, sideOf, unknownsOf, valueAt, velocitiesOf },
  (scope) => {
    const { plus, sideOf, unknownsOf, valueAt, velocitiesOf } = scope;
    return (cell: number, step: FaceStep): LocalBalance => {
      const { scheme, timeStep } = step;
      const z = unknownsOf(cell, step);
      const volume = scheme.sides.volumes[cell];
      const sides = scheme.equations.map((_, i) => {
        const place = { scheme, z, cell, i };
        return velocitiesOf(place).map((velocity, e) => sideOf(place, e, velocity));
      });
      const residuals = scheme.equations.map(({ terms, source }, i) => {
        let sum = z.constant(-volume * valueAt(source, cell));
        terms.forEach(({ storage, reaction }, j) => {
          sum = plus(sum, (volume * valueAt(storage, cell)) / timeStep, z.cell(j, z.old[j]));
          sum = plus(sum, volume * valueAt(reaction, cell), z.cell(j, 0));
        });
        return sides[i].reduce((total, side) => plus(total, 1, side.loss), sum);
      });
      return { residuals, sides };
    };
  },
);
