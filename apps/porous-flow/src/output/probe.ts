import {
  briefPoint,
  curveOf,
  type Histories,
  type HistoryRow,
  type Json,
  type Plot,
  plotOverTime,
} from "@tenel/cases";
import { dense } from "@tenel/containers";
import { axisNames } from "@tenel/unstructured-mesh";
import type { Domain } from "../domain/domain.ts";
import { positionOf } from "../domain/places.ts";
import { locate, ownedCell, type Picker, pickerOf, wholeNumberOf } from "../domain/whole-cells.ts";
import { type CellFields, isVelocity, type Shown } from "./fields.ts";

/** The cell that holds a point, and the weight of each neighbour's difference from it. */
interface Stencil {
  readonly cell: number;
  readonly neighbours: readonly number[];
  readonly weights: readonly number[];
}

/** By field, then by point, then by component. */
export type Readings = Readonly<Record<string, readonly (readonly number[])[]>>;

const leastPointsOfProfile = 3;

/** Named points. Pressures and heads are interpolated to them; the rest are their cell's. */
export class Probe {
  readonly name: string;
  readonly history: string;
  readonly #points: readonly (readonly number[])[];
  readonly #stencils: readonly Stencil[];
  /** Picks the cell and the neighbours of one stencil after another. */
  readonly #pick: Picker;

  static async place(
    domain: Domain,
    name: string,
    points: readonly (readonly number[])[],
  ): Promise<Probe> {
    const stencils: Stencil[] = [];
    for (const point of points) stencils.push(await stencilAt(domain, point));
    return new Probe(domain, name, points, stencils);
  }

  private constructor(
    { ranks, mesh }: Domain,
    name: string,
    points: readonly (readonly number[])[],
    stencils: readonly Stencil[],
  ) {
    this.name = name;
    this.history = `probe-${name}`;
    this.#points = points;
    this.#stencils = stencils;
    this.#pick = pickerOf(
      ranks,
      mesh,
      stencils.flatMap(({ cell, neighbours }) => [cell, ...neighbours]),
    );
  }

  async read(fields: CellFields): Promise<Readings> {
    const readings: Record<string, number[][]> = {};
    for (const [name, components] of Object.entries(fields)) {
      const picked: Float64Array[] = [];
      for (const values of components) picked.push(await this.#pick(values));
      const isSmooth = /(pressure|head|density)$/i.test(name);
      let next = 0;
      readings[name] = this.#stencils.map(({ weights }) => {
        const at = next;
        next += 1 + weights.length;
        return picked.map((values) =>
          (isSmooth ? weights : []).reduce(
            (sum, weight, k) => sum + weight * (values[at + 1 + k] - values[at]),
            values[at],
          ),
        );
      });
    }
    return readings;
  }

  /** Its entry in summary.json. */
  summary(readings: Readings): Json {
    return this.#points.map((point, index) => {
      const values = Object.entries(readings).map(([name, all]) => [
        name,
        isVelocity(name) ? all[index] : all[index][0],
      ]);
      return { point, ...Object.fromEntries(values) };
    });
  }

  /** One row for each point. */
  rows(readings: Readings): HistoryRow[] {
    return this.#points.map((point, index) => {
      const values = Object.entries(readings).flatMap(([name, all]) =>
        all[index].map((value, axis) => {
          return [isVelocity(name) ? name + axisNames[axis].toUpperCase() : name, value];
        }),
      );
      return Object.fromEntries([...point.map((at, axis) => [axisNames[axis], at]), ...values]);
    });
  }

  /** A scalar field at each point, over time. */
  plotHistory(histories: Histories, shown: Shown): Plot[] {
    const curves = this.#points.map((point, index, { length }) => {
      const rows = (histories[this.history] ?? []).filter((_, row) => row % length === index);
      return curveOf(briefPoint(point), rows, shown.field);
    });
    return plotOverTime(`Probe ${this.name}: ${shown.label}`, shown, curves);
  }

  /** A scalar field along the line through the points, if there are enough of them. */
  plotProfile(readings: Readings, shown: Shown): Plot[] {
    const points = this.#points;
    if (points.length < leastPointsOfProfile) return [];
    const x = [0];
    for (const [index, point] of points.slice(1).entries()) {
      x.push(x[index] + Math.hypot(...point.map((at, axis) => at - points[index][axis])));
    }
    const y = readings[shown.field].map(([value]) => value);
    const along = { label: `distance from ${briefPoint(points[0])}`, unit: "m" };
    const curves = [{ label: "at the final time", x, y }];
    return [{ type: "plot", title: `Along probe ${this.name}`, x: along, y: shown, curves }];
  }
}

/**
 * A gradient is fitted by least squares to the cells within two faces. Only those of the same
 * material count, because pressure has a kink where the permeability jumps.
 */
async function stencilAt(
  { ranks, mesh, cellMaterials }: Domain,
  point: readonly number[],
): Promise<Stencil> {
  const { offsets, connectivity } = mesh.dualGraph();
  /** The cell and its neighbours of the same material, as its owner knows them. */
  const around = (whole: number) => {
    const from = ownedCell(mesh, whole);
    if (from < 0) return [];
    return [from, ...connectivity.subarray(offsets[from], offsets[from + 1])]
      .filter((other) => cellMaterials[other] === cellMaterials[from])
      .map(
        (other) =>
          [wholeNumberOf(mesh, other), positionOf(mesh.cellGeometry.centroids, other)] as const,
      );
  };
  const [[cell, centre], ...near] = await ranks.join(around(await locate(ranks, mesh, point)));
  const centres = new Map(await ranks.join(near.flatMap(([other]) => around(other))));
  centres.delete(cell);
  const neighbours = [...centres.keys()];
  const fromCentre = (to: readonly number[]): number[] =>
    point.map((_, axis) => to[axis] - centre[axis]);
  const arms = [...centres.values()].map(fromCentre);
  const pulls = arms.map((arm) => arm.map((part) => part / Math.hypot(...arm) ** 2));
  // The small diagonal gives no slope along an axis on which there are no neighbours.
  const normal = point.map((_, a) =>
    point.map((_, b) =>
      arms.reduce((sum, arm, k) => sum + pulls[k][a] * arm[b], a === b ? 1e-9 : 0),
    ),
  );
  const weights = dense.apply(pulls, dense.solve(dense.factor(normal), fromCentre(point)));
  return { cell, neighbours, weights };
}
