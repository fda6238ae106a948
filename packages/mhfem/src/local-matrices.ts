/**
 * The matrices b_K of (4.19): v_E = Σ_F b_EF (Z_K - Z_F). The dissertation inverts B_K numerically,
 * and for a scalar D only. But a Raviart-Thomas field is a constant plus parts that are linear
 * about the centre, one on a simplex and one for each axis of a box, and B_K keeps these apart. So
 *
 *     b_EF = N_E · D N_F / |K| + c / (G : D⁻¹),
 *
 * where N is the outward normal times the face's measure, G belongs to the linear part that E and F
 * share, if any, and c is 1 with the corner rule (E.3). Exact integration makes c = 3 on a box, and
 * the dimension plus 2 on a simplex.
 */
import { type DenseMatrix, dense } from "@tenel/containers";
import { type DeviceArray, type KernelArray, portable } from "@tenel/device";
import { hasSimplices } from "./cell-shapes.ts";
import { elementsAt } from "./coefficient-values.ts";
import type { Memory } from "./memory.ts";
import type { Sides } from "./sides.ts";

/** For each side e, the pairs [f, b_ef] that are not zero. */
export type LocalMatrix = readonly (readonly (readonly [number, number])[])[];

export interface LocalMatrices<A = KernelArray> {
  readonly isSimplex: boolean;
  readonly isLumped: boolean;
  /** On boxes, 2 |E| / h of each side: the lumped b_EE for D = 1. */
  readonly conductances: A | undefined;
  /** N of each side, by axis, unless the conductances say all. */
  readonly normals: readonly A[];
  /** On simplices, the rows of G in each cell. */
  readonly moments: readonly (readonly A[])[];
}

const dot = (a: readonly number[], b: readonly number[]): number =>
  a.reduce((sum, part, axis) => sum + part * b[axis], 0);

/**
 * 1 / (G : D⁻¹), or its limit for a singular D. That is 0, unless D is singular only along axes
 * that G does not see, which a shift of the diagonal by its rounding error brings out.
 */
const linearPart = portable({ dense, dot }, ({ dense, dot }) => {
  return (moments: DenseMatrix, diffusivity: number | DenseMatrix): number => {
    if (typeof diffusivity === "number") {
      return diffusivity / moments.reduce((trace, row, axis) => trace + row[axis], 0);
    }
    const shift = 1e-16 * diffusivity.reduce((sum, row, axis) => sum + Math.abs(row[axis]), 0);
    const factors = dense.factor(
      diffusivity.map((row, a) => row.map((entry, b) => (a === b ? entry + shift : entry))),
    );
    const isRegular = factors.lu.reduce((all, row, at) => all && row[at] !== 0, true);
    const product = dense.inverse(factors).reduce((sum, row, at) => sum + dot(row, moments[at]), 0);
    return isRegular && Math.abs(product) > 0 ? 1 / product : 0;
  };
});

/** b_K of the cell with the sides `own`. Sides 0 and 1 of a box lie opposite, as do 2 and 3. */
export const localMatrix = portable({ dense, dot, elementsAt, linearPart }, (scope) => {
  const { dense, dot, elementsAt, linearPart } = scope;
  return (
    { isSimplex, isLumped, conductances, normals, moments }: LocalMatrices,
    own: readonly number[],
    volume: number,
    diffusivity: number | DenseMatrix,
  ): LocalMatrix => {
    if (conductances && typeof diffusivity === "number") {
      return own.map((side, e) => {
        const b = diffusivity * conductances[side];
        return isLumped
          ? [[e, b]]
          : [
              [e, 2 * b],
              [e ^ 1, b],
            ];
      });
    }
    const areas = own.map((side) => elementsAt(normals, side));
    const images = areas.map((n) =>
      typeof diffusivity === "number" ? n.map((x) => diffusivity * x) : dense.apply(diffusivity, n),
    );
    const weight = isLumped ? 1 : isSimplex ? normals.length + 2 : 3;
    const perVolume = 1 / volume;
    return areas.map((n, e) => {
      // A cell's first side has the cell's own index.
      const g = isSimplex
        ? moments.map((row) => elementsAt(row, own[0]))
        : n.map((x) => n.map((y) => (x / dot(n, n)) * (y / dot(n, n)) * volume));
      const linear = weight * linearPart(g, diffusivity);
      return images.map((image, f) => [
        f,
        dot(n, image) * perVolume + (isSimplex || e >> 1 === f >> 1 ? linear : 0),
      ]);
    });
  };
});

export function localMatrices(
  memory: Memory,
  sides: Sides,
  lumping: boolean | undefined,
  hasTensors: boolean,
): LocalMatrices<DeviceArray> {
  const { mesh } = sides;
  const { cellGeometry, faceGeometry } = mesh;
  const isSimplex = hasSimplices(mesh);
  const axes = [0, 1, 2].slice(0, mesh.dimension);
  const conductance = (cell: number, face: number): number =>
    (2 * faceGeometry.measures[face] ** 2) / cellGeometry.measures[cell];
  const normal = (axis: number) => (cell: number, face: number) =>
    (mesh.faces.cells[2 * face] === cell ? 1 : -1) *
    faceGeometry.measures[face] *
    faceGeometry.normals[3 * face + axis];
  /** G = s Σ_E r rᵀ / |K|, where r leads from the centre to each of the s faces. */
  const moment = (a: number, b: number): Float64Array =>
    cellGeometry.measures.map((volume, cell) => {
      let sum = 0;
      for (let k = 0; k < sides.perCell; k++) {
        const face = sides.face(cell, k);
        sum += sides.offset(cell, face, a) * sides.offset(cell, face, b);
      }
      return (sides.perCell * sum) / volume;
    });
  return {
    isSimplex,
    isLumped: lumping ?? !isSimplex,
    conductances: isSimplex ? undefined : memory.reals(sides.map(conductance)),
    normals: isSimplex || hasTensors ? axes.map((a) => memory.reals(sides.map(normal(a)))) : [],
    moments: isSimplex ? axes.map((a) => axes.map((b) => memory.reals(moment(a, b)))) : [],
  };
}
