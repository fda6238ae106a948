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
import { type CellFields, isVelocity, type Shown } from "./fields.ts";

/** The cell that holds a point, and the weight of each neighbour's difference from it. */
interface Stencil {
  readonly cell: number;
  readonly neighbours: readonly number[];
  readonly weights: readonly number[];
}

const leastPointsOfProfile = 3;

/** Named points. Pressures and heads are interpolated to them; the rest are their cell's. */
export class Probe {
  readonly name: string;
  readonly history: string;
  readonly #points: readonly (readonly number[])[];
  readonly #stencils: readonly Stencil[];

  constructor(domain: Domain, name: string, points: readonly (readonly number[])[]) {
    this.name = name;
    this.history = `probe-${name}`;
    this.#points = points;
    this.#stencils = points.map((point) => stencilAt(domain, point));
  }

  /** Its entry in summary.json. */
  summary(fields: CellFields): Json {
    return this.#points.map((point, index) => {
      const values = Object.keys(fields).map((name) => {
        const components = this.#read(fields, name, index);
        return [name, isVelocity(name) ? components : components[0]];
      });
      return { point, ...Object.fromEntries(values) };
    });
  }

  /** One row for each point. */
  rows(fields: CellFields): HistoryRow[] {
    return this.#points.map((point, index) => {
      const values = Object.keys(fields).flatMap((name) =>
        this.#read(fields, name, index).map((value, axis) => {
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
  plotProfile(fields: CellFields, shown: Shown): Plot[] {
    const points = this.#points;
    if (points.length < leastPointsOfProfile) return [];
    const x = [0];
    for (const [index, point] of points.slice(1).entries()) {
      x.push(x[index] + Math.hypot(...point.map((at, axis) => at - points[index][axis])));
    }
    const y = points.map((_, index) => this.#read(fields, shown.field, index)[0]);
    const along = { label: `distance from ${briefPoint(points[0])}`, unit: "m" };
    const curves = [{ label: "at the final time", x, y }];
    return [{ type: "plot", title: `Along probe ${this.name}`, x: along, y: shown, curves }];
  }

  #read(fields: CellFields, name: string, index: number): number[] {
    const { cell, neighbours, weights } = this.#stencils[index];
    const isSmooth = /(pressure|head|density)$/i.test(name);
    return fields[name].map((values) =>
      (isSmooth ? neighbours : []).reduce(
        (sum, other, k) => sum + weights[k] * (values[other] - values[cell]),
        values[cell],
      ),
    );
  }
}

/**
 * A gradient is fitted by least squares to the cells within two faces. Only those of the same
 * material count, because pressure has a kink where the permeability jumps.
 */
function stencilAt({ mesh, cellMaterials }: Domain, point: readonly number[]): Stencil {
  const cell = mesh.locate(point);
  const { offsets, connectivity } = mesh.dualGraph();
  const beside = (from: number): number[] =>
    [...connectivity.subarray(offsets[from], offsets[from + 1])].filter(
      (other) => other !== cell && cellMaterials[other] === cellMaterials[cell],
    );
  const neighbours = [...new Set(beside(cell).flatMap((near) => [near, ...beside(near)]))];
  const { centroids } = mesh.cellGeometry;
  const fromCentre = (to: ArrayLike<number>): number[] =>
    point.map((_, axis) => to[axis] - centroids[3 * cell + axis]);
  const arms = neighbours.map((other) => fromCentre(centroids.subarray(3 * other)));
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
