import { type KernelArray, portable } from "@tenel/device";
import type { Cell, SiteValues } from "./cell.ts";
import type { CellEquations } from "./v-cycle.ts";

/** What the equations of one site see, on whichever level it lies. */
export interface Site {
  /** Beyond a `dirichlet` side they are zero. */
  readonly unknowns: readonly SiteValues[];
  /** Given fields, averaged over the site's cell. Beyond a wall they are as at the centre. */
  readonly coefficients: readonly SiteValues[];
  /** Of each face, in 1/m², such that Δu = Σ weight · (around - center). Zero if `neumann`. */
  readonly weights: readonly number[];
  /** The sum of the weights: how much -Δu grows with the value at the centre. */
  readonly diagonal: number;
  laplacian(values: SiteValues): number;
}

/** A system N(u) = s with one equation for each unknown, as kernel code. */
export interface SiteEquations<Parameters> {
  /** N(u) at the site. */
  operator(site: Site, parameters: Parameters): readonly number[];
  /** New values of the site's unknowns that nearly meet its equations, with the neighbours held. */
  smoother(site: Site, sources: readonly number[], parameters: Parameters): readonly number[];
}

interface Data extends SiteEquations<unknown> {
  coefficients: KernelArray[];
  parameters: unknown;
}

const siteOfCell = ({ weights, read }: Cell, unknowns: SiteValues[], data: Data): Site => ({
  unknowns,
  coefficients: data.coefficients.map((array) => read(array, false)),
  weights,
  diagonal: weights.reduce((sum, weight) => sum + weight, 0),
  laplacian: ({ center, around }) =>
    weights.reduce((sum, weight, face) => sum + weight * (around[face] - center), 0),
});

/** Calls the `SiteEquations` that come with the data. */
export const bySite: CellEquations = {
  apply: portable(
    { siteOfCell },
    ({ siteOfCell }) =>
      (cell: Cell, unknowns: SiteValues[], data: Data) =>
        data.operator(siteOfCell(cell, unknowns, data), data.parameters),
  ),
  relax: portable(
    { siteOfCell },
    ({ siteOfCell }) =>
      (cell: Cell, unknowns: SiteValues[], sources: number[], data: Data) =>
        data.smoother(siteOfCell(cell, unknowns, data), sources, data.parameters),
  ),
};
