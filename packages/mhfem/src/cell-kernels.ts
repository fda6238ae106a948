/**
 * One equation with diagonal local matrices, after its face unknowns are eliminated. With q the
 * advective flux and δ the change of the step, what leaves a cell through a side is
 *
 *     Q = q Z + excess + slope δ - coupling δ_neighbour,
 *
 * where the first Z is the old value under explicit upwinding, and the new one under implicit.
 * The excess is built from differences, so that a constant leaves a residual of exactly zero.
 */
import { type KernelArray, portable } from "@tenel/device";
import { faceKind } from "./boundary-data.ts";
import { outflowAt, valueAt } from "./coefficient-values.ts";
import type { Scheme } from "./scheme.ts";

interface Step {
  readonly scheme: Scheme;
  readonly timeStep: number;
  /** Of each boundary face. */
  readonly excess: KernelArray;
  readonly slope: KernelArray;
}

interface Assembly extends Step {
  /** The diagonal first, then a slot for each side. */
  readonly matrix: KernelArray;
  readonly stride: number;
  readonly rightSide: KernelArray;
  /** Whether the entries off the diagonal still hold from an earlier step. */
  readonly isKept: boolean;
}

/** b_E, w_E, m_E and q of a side. */
interface SideTerms {
  readonly b: number;
  readonly w: number;
  readonly m: number;
  readonly q: number;
}

const sideTerms = portable({ outflowAt, valueAt }, ({ outflowAt, valueAt }) => {
  return ({ sides, matrices, equations }: Scheme, cell: number, side: number): SideTerms => {
    const { terms, drift, mobility } = equations[0];
    const { diffusivity, advection, conservativeAdvection } = terms[0];
    return {
      b: valueAt(diffusivity, cell) * valueAt(matrices.conductances, side),
      w: valueAt(drift, side),
      m: valueAt(mobility, sides.faces[side]),
      q: outflowAt(advection, sides, side) + outflowAt(conservativeAdvection, sides, side),
    };
  };
});

/** Solves the balance (4.36) or (4.37) of an inner face: Z_K - Z_E = share (Z_K - Z_L) - shift. */
const eliminate = portable({ sideTerms }, ({ sideTerms }) => {
  return (scheme: Scheme, side: number, { b, w, m, q }: SideTerms): number[] => {
    const { sides, isImplicit } = scheme;
    const far = sideTerms(scheme, sides.neighbours[side], Math.max(0, sides.mirrors[side]));
    const weight = (of: number): number => (isImplicit ? m * of + Math.abs(q) : of);
    const total = weight(b) + weight(far.b);
    const inverse = total > 0 ? 1 / total : 0;
    return [weight(far.b) * inverse, (isImplicit ? m : 1) * (w + far.w) * inverse];
  };
});

export const boundaryKernel = portable({ faceKind, sideTerms }, ({ faceKind, sideTerms }) => {
  return (face: number, { scheme, excess, slope }: Step): void => {
    const { sides, equations, isImplicit } = scheme;
    const { kinds, before, after, flux } = equations[0].boundary;
    const cell = sides.boundaryCells[face];
    const side = sides.boundarySides[face];
    const { b, w, m, q } = sideTerms(scheme, cell, side);
    const z = equations[0].values[cell];
    const given = flux[face] * sides.areas[side];
    const isFixed = kinds[face] === faceKind.fixedValue;
    const isTotal = kinds[face] === faceKind.totalFlux;
    const inflow = kinds[face] >= faceKind.fixedValue ? Math.min(q, 0) : 0;
    const carried = inflow * ((isImplicit ? after[face] : before[face]) - z);
    const v = isFixed ? b * (z - after[face]) + w : given;
    excess[face] = isTotal ? given - q * z : m * v + carried;
    slope[face] = (isFixed ? m * b : 0) - (isImplicit ? (isTotal ? q : inflow) : 0);
  };
});

/** A row of (4.26). With kept entries, a cuboid moves about 210 bytes in f64. */
export const rowKernel = portable({ eliminate, outflowAt, sideTerms, valueAt }, (scope) => {
  const { eliminate, outflowAt, sideTerms, valueAt } = scope;
  return (cell: number, args: Assembly): void => {
    const { scheme, timeStep, excess, slope, matrix, stride, rightSide, isKept } = args;
    const { sides, equations, isImplicit } = scheme;
    const { values, change, terms, source } = equations[0];
    const { storage, reaction, advection, conservativeAdvection, divergence } = terms[0];
    const volume = sides.volumes[cell];
    const z = values[cell];
    let diagonal = volume * (valueAt(storage, cell) / timeStep + valueAt(reaction, cell));
    let loss = volume * (valueAt(reaction, cell) * z - valueAt(source, cell));
    let spread = 0;
    sides.starts.forEach((start, k) => {
      const side = start + cell;
      const entry = (k + 1) * stride + cell;
      const neighbour = sides.neighbours[side];
      const drop = z - values[neighbour];
      const u = outflowAt(advection, sides, side);
      const a = outflowAt(conservativeAdvection, sides, side);
      const inflow = Math.min(u + a, 0);
      let coupling = 0;
      if (isKept) coupling = -matrix[entry];
      else {
        const near = sideTerms(scheme, cell, side);
        const [share, shift] = eliminate(scheme, side, near);
        const conductance = near.m * near.b - (isImplicit ? 2 * inflow : 0);
        coupling = neighbour === cell ? 0 : conductance * share;
        loss += neighbour === cell ? 0 : near.m * near.w - conductance * shift;
        matrix[entry] = -coupling;
      }
      spread += u;
      loss += (isImplicit ? coupling : coupling - inflow) * drop + a * z;
      diagonal += isImplicit ? coupling + a : coupling;
      if (neighbour === cell) {
        loss += excess[-1 - sides.mirrors[side]];
        diagonal += slope[-1 - sides.mirrors[side]];
      }
    });
    if (divergence) divergence[cell] = spread;
    matrix[cell] = diagonal;
    rightSide[cell] = -loss;
    // A Jacobi sweep costs nothing here, and saves the solver an iteration when steps are short.
    change[cell] = diagonal !== 0 ? -loss / diagonal : 0;
  };
});

export const outflowKernel = portable({ sideTerms }, ({ sideTerms }) => {
  return (face: number, { scheme, timeStep, excess, slope }: Step): void => {
    const { sides, equations, isImplicit } = scheme;
    const { values, change, outflow, outflowRate } = equations[0];
    const cell = sides.boundaryCells[face];
    const { q } = sideTerms(scheme, cell, sides.boundarySides[face]);
    const carried = q * (isImplicit ? values[cell] + change[cell] : values[cell]);
    const rate = carried + excess[face] + slope[face] * change[cell];
    outflowRate[face] = rate;
    outflow[face] += timeStep * rate;
  };
});

/** v of (4.27) and m v, from the first cell of each face. */
export const flowKernel = portable({ eliminate, faceKind, sideTerms }, (scope) => {
  const { eliminate, faceKind, sideTerms } = scope;
  return (cell: number, scheme: Scheme): void => {
    const { sides, equations, isImplicit } = scheme;
    const { values, change, boundary, direction, flow } = equations[0];
    const z = values[cell] + change[cell];
    for (const start of sides.starts) {
      const side = start + cell;
      if (sides.areas[side] < 0) continue;
      const neighbour = sides.neighbours[side];
      const near = sideTerms(scheme, cell, side);
      const [share, shift] = eliminate(scheme, side, near);
      const b = Math.max(0, -1 - sides.mirrors[side]);
      const kind = neighbour === cell ? boundary.kinds[b] : faceKind.inner;
      const drop =
        neighbour === cell
          ? z - boundary.after[b]
          : share * (z - (values[neighbour] + change[neighbour])) - shift;
      const given = boundary.flux[b] * sides.areas[side];
      const isFree = kind === faceKind.inner || kind === faceKind.fixedValue;
      const v = isFree ? near.b * drop + near.w : given;
      const carried = near.q * (isImplicit ? z : values[cell]);
      if (direction) direction[sides.faces[side]] = v;
      if (flow) flow[sides.faces[side]] = kind === faceKind.totalFlux ? v - carried : near.m * v;
    }
  };
});
