import { dense } from "@tenel/containers";
import { type KernelArray, portable } from "@tenel/device";
import { outflowAt } from "./coefficient-values.ts";
import { type FaceStep, type Form, localBalance, plus } from "./local-balance.ts";

/**
 * The condensed equations of all cells. A cell has a row for each side of each equation, and a row
 * is a value followed by a factor for each side of each unknown. Entries lie `cellStride` apart.
 */
interface Condensed {
  readonly local: KernelArray;
  readonly cellStride: number;
}

interface Rows extends Condensed, FaceStep {
  /** The two sides of each face. */
  readonly faceSides: KernelArray;
  readonly matrix: KernelArray;
  readonly stride: number;
  readonly rightSide: KernelArray;
  readonly scales: KernelArray;
}

/** (4.39): the change of each unknown of a cell, as a value and a factor for each face unknown. */
const cellChanges = portable({ dense }, ({ dense }) => (residuals: readonly Form[]): Form[] => {
  const n = residuals.length;
  const inverse = dense.inverse(dense.factor(residuals.map((form) => form.slice(1, 1 + n))));
  const rest = residuals.map((form) => [form[0], ...form.slice(1 + n)]);
  return dense.multiply(inverse, rest).map((row) => row.map((entry) => -entry));
});

/** A form in the face unknowns alone. */
const condense = portable({ plus }, ({ plus }) => (form: Form, changes: readonly Form[]): Form => {
  const rest: Form = [form[0], ...form.slice(1 + changes.length)];
  return changes.reduce((sum, change, j) => plus(sum, form[1 + j], change), rest);
});

/** A cell's terms of (4.45). */
export const condenseKernel = portable({ cellChanges, condense, localBalance }, (scope) => {
  return (cell: number, args: FaceStep & Condensed): void => {
    const { residuals, sides } = scope.localBalance(cell, args);
    const changes = scope.cellChanges(residuals);
    let at = 0;
    for (const equation of sides) {
      for (const { condition } of equation) {
        for (const entry of scope.condense(condition, changes)) {
          args.local[at++ * args.cellStride + cell] = entry;
        }
      }
    }
  };
});

/**
 * Sums the two cells' parts of a row, and finds its scale. The slots go by face: the
 * row's own, the others of its first cell, and those of its second, each counted on from the own.
 * Within a face they go by unknown, counted on from the row's own.
 */
export const rowKernel = (row: number, args: Rows): void => {
  const { scheme, local, cellStride, faceSides, matrix, stride, rightSide, scales } = args;
  const [n, s] = [scheme.equations.length, scheme.sides.starts.length];
  const face = Math.floor(row / n);
  const i = row - n * face;
  const entries: number[] = new Array(n * (2 * s - 1)).fill(0);
  let value = 0;
  for (let half = 0; half < 2; half++) {
    const side = faceSides[2 * face + half];
    if (side < 0) continue;
    const e = Math.floor(side / cellStride);
    const start = (i * s + e) * (1 + n * s) * cellStride + (side - e * cellStride);
    value += local[start];
    for (let turn = 0; turn < s; turn++) {
      const place = turn === 0 ? 0 : half * (s - 1) + turn;
      const f = e + turn < s ? e + turn : e + turn - s;
      for (let next = 0; next < n; next++) {
        const j = i + next < n ? i + next : i + next - n;
        entries[n * place + next] += local[start + (1 + j * s + f) * cellStride];
      }
    }
  }
  // Where nothing diffuses or flows the row is empty, and the face keeps its value.
  const greatest = entries.reduce((most, entry) => Math.max(most, Math.abs(entry)), 0);
  const scale = greatest === 0 ? 1 : 1 / (entries[0] !== 0 ? entries[0] : greatest);
  entries.forEach((entry, slot) => {
    matrix[slot * stride + row] = slot === 0 && greatest === 0 ? 1 : entry;
  });
  scales[row] = scale;
  rightSide[row] = greatest === 0 ? 0 : -scale * value;
};

/** Step 5.9 of Algorithm 2; for a step that is accepted, 5.10 and the terms of the budget too. */
export const recoverKernel = portable({ cellChanges, localBalance, outflowAt }, (scope) => {
  return (
    cell: number,
    args: FaceStep & { traceChange: KernelArray; isAccepted: boolean },
  ): void => {
    const { scheme, timeStep, traceChange } = args;
    const { starts, faces, areas, mirrors } = scheme.sides;
    const { residuals, sides } = scope.localBalance(cell, args);
    const n = residuals.length;
    const onFaces: number[] = [];
    for (let j = 0; j < n; j++) {
      for (const start of starts) onFaces.push(traceChange[n * faces[start + cell] + j]);
    }
    const evaluate = (form: Form, changes: readonly number[]): number =>
      changes.reduce((sum, change, k) => sum + form[1 + k] * change, form[0]);
    const inCell = scope.cellChanges(residuals).map((form) => evaluate(form, onFaces));
    const all = [...inCell, ...onFaces];
    scheme.equations.forEach(({ change, terms, direction, flow, outflow, outflowRate }, i) => {
      change[cell] = inCell[i];
      if (!args.isAccepted) return;
      for (const { advection, divergence } of terms) {
        const u = starts.map((start) => scope.outflowAt(advection, scheme.sides, start + cell));
        if (divergence) divergence[cell] = u.reduce((sum, part) => sum + part);
      }
      sides[i].forEach((forms, e) => {
        const side = starts[e] + cell;
        if (direction && areas[side] > 0) direction[faces[side]] = evaluate(forms.velocity, all);
        if (flow && areas[side] > 0) flow[faces[side]] = evaluate(forms.diffusion, all);
        const b = -1 - mirrors[side];
        if (b < 0) return;
        outflowRate[b] = evaluate(forms.outflow, all);
        outflow[b] += timeStep * outflowRate[b];
      });
    });
  };
});

export const moveTraces = (
  row: number,
  args: Record<"traces" | "traceChange", KernelArray>,
): void => {
  args.traces[row] += args.traceChange[row];
};
