import type { Grid } from "@tenel/ndarray";
import type { Mesh } from "@tenel/unstructured-mesh";
import type { AirSetup } from "../air/air-setup.ts";
import { element, stateBlocks, workBlocks } from "../air/layout.ts";
import { brief } from "../gas-flow-error.ts";
import { sumOf } from "../mixture/balance.ts";
import { soundSpeed } from "../mixture/gas-mixture.ts";
import type { Grains } from "../soil/soil-materials.ts";
import { rimBlocks } from "../soil/soil-rim.ts";
import type { SoilSetup } from "../soil/soil-setup.ts";
import { endsOf, placeOf, pointOf } from "../soil/voronoi.ts";

/** The soil's faces on the air's lower side. */
export function findSurface(grid: Grid, mesh: Mesh): number[] {
  const [ground, top, slack] = [grid.min[1], mesh.bounds.max[1], 1e-6 * grid.spacing];
  const faces = Array.from({ length: mesh.faces.count }, (_, face) => face).filter((face) =>
    endsOf(mesh, face).every((point) => Math.abs(pointOf(mesh, point)[1] - ground) <= slack),
  );
  if (faces.length === 0 || top > ground + slack) {
    throw new RangeError(
      `the air begins at y = ${brief(ground)} m, and the soil ends at ${brief(top)} m; give the ` +
        "soil a flat top where the air begins",
    );
  }
  for (const point of faces.flatMap((face) => endsOf(mesh, face))) {
    const [x, y] = pointOf(mesh, point);
    if (x >= grid.min[0] - slack && x <= grid.max[0] + slack) continue;
    throw new RangeError(
      `the soil's surface at ${placeOf([x, y])} has no air above it, since the air reaches from ` +
        `x = ${brief(grid.min[0])} to ${brief(grid.max[0])} m; widen the air, or narrow the soil`,
    );
  }
  return faces;
}

/** Where the volume of a point of the soil meets a cell of the air. */
export interface Contact {
  readonly point: number;
  readonly column: number;
  /** In m. */
  readonly length: number;
}

export interface Surface {
  readonly contacts: readonly Contact[];
  /** For each corner of the air's lowest cells, the nearest point of the soil, or -1. */
  readonly nearest: readonly number[];
  /** The first of the air's side faces that lies on the ground. */
  readonly firstFace: number;
  /** Across half a cell of air: of heat in W/(m² K), and of vapour in kg/(m² s). */
  readonly transfer: readonly number[];
  /** The fastest rate at which the soil drains an excess pressure from a cell, in 1/s. */
  readonly damping: number;
}

/** Matches the two layers, and enters the soil's steady coefficients into the air's work array. */
export function joinLayers(air: AirSetup, soil: SoilSetup, slipCoefficient: number): Surface {
  const { grid, shape, mixture } = air;
  const { mesh } = soil;
  const [w, work, h, columns] = [workBlocks(shape), air.work.values, grid.spacing, shape.cells[0]];
  const firstFace = air.sides.find(({ name }) => name === "yMin")?.first ?? 0;
  const [ground, toOpening] = [groundOf(air), distanceToOpening(soil)];
  const transfer = [mixture.conductivity, ground.density * mixture.diffusivity].map(
    (k) => (2 * k) / h,
  );
  const contacts: Contact[] = [];
  const nearest: number[] = Array(columns + 1).fill(-1);
  for (const face of soil.surface) {
    const grains = soil.grains[mesh.faces.cells[2 * face]];
    const ends = endsOf(mesh, face);
    const inCells = ends.map((point) => (pointOf(mesh, point)[0] - grid.min[0]) / h);
    const middle = (inCells[0] + inCells[1]) / 2;
    for (const [end, point] of ends.entries()) {
      const [from, to] = [Math.min(inCells[end], middle), Math.max(inCells[end], middle)];
      const yielding = admittance(soil, point, grains, ground, toOpening(point));
      const last = Math.min(columns, Math.floor(to + 1e-6));
      for (let i = Math.max(0, Math.floor(from)); i <= last; i++) {
        const share = i < columns ? Math.min(to, i + 1) - Math.max(from, i) : 0;
        if (share > 0) {
          const b = firstFace + i;
          contacts.push({ point, column: i, length: share * h });
          work[w.side.heatConductance + b] += share * transfer[0];
          work[w.side.vaporConductance + b] += share * transfer[1];
          work[w.side.admittance + b] += share * yielding;
        }
        if (i < from - 1e-6) continue;
        // Beavers and Joseph: u - u_soil = (√k / α) ∂u/∂y, with the slope over half a cell.
        const slipLength = Math.sqrt(grains.permeability) / slipCoefficient;
        work[w.slip[0] + element(shape, [i, -1])] = slipLength / (slipLength + h / 2);
        nearest[i] = point;
      }
    }
  }
  const admittances = work.subarray(w.side.admittance, w.side.restingPressure);
  const damping = (admittances.reduce((a, b) => Math.max(a, b)) * ground.sound ** 2) / h;
  return { contacts, nearest, firstFace, transfer, damping };
}

/**
 * About how much more gas the soil takes in a step for each Pa more above it, in kg/(m² s Pa). The
 * air feels this at once: a soil that answered a step late would feed sound, and not damp it.
 * The pores store gas, and carry it to an opening, or between the crests of the sound that a step
 * amplifies most, whose period is two steps. In steps as short as ρ k / μ, the air's inertia would
 * amplify ripples of every length. The point's own volume fills at once, however tight the soil.
 */
function admittance(
  { mesh, network, rim, timeStep, mixture }: SoilSetup,
  point: number,
  { permeability, porosity }: Grains,
  { density, pressure, sound, spacing }: Ground,
  toOpening: number,
): number {
  const mobility = permeability / mixture.viscosity;
  const storage = porosity / (mobility * pressure * timeStep);
  const decay = Math.sqrt(storage + (Math.PI / (sound * timeStep)) ** 2);
  const depth = mesh.bounds.max[1] - mesh.bounds.min[1];
  const ripples = (2 / spacing) * Math.max(0, 1 - timeStep / (4 * density * mobility));
  const width = rim.table.values[rimBlocks.surface * mesh.pointCount + point];
  const filling = network.poreVolume[point] / (width * mobility * pressure * timeStep);
  const intake = Math.hypot(decay * Math.tanh(decay * depth), filling);
  return density * mobility * (intake + 1 / toOpening + ripples);
}

/** The air's lowest cells, on average. */
type Ground = Readonly<Record<"density" | "pressure" | "sound" | "spacing", number>>;

function groundOf({ grid, shape, state, work, mixture }: AirSetup): Ground {
  const [w, columns] = [workBlocks(shape), shape.cells[0]];
  const mean = (values: Float64Array, block: number): number =>
    sumOf(columns, (i) => values[block + element(shape, [i, 0])]) / columns;
  return {
    spacing: grid.spacing,
    density: mean(state, stateBlocks(shape).density),
    pressure: mean(work.values, w.pressure),
    sound: soundSpeed(mixture, mean(work.values, w.temperature), mean(work.values, w.fraction)),
  };
}

/** The distance from a point to the nearest at which a boundary holds the pressure. */
function distanceToOpening({ mesh, rim }: SoilSetup): (point: number) => number {
  const held = rim.halves.filter(({ shares: [pressure, , air] }) => pressure > 0 && air === 0);
  const openings = held.map(({ point }) => pointOf(mesh, point));
  return (point) => {
    const [x, y] = pointOf(mesh, point);
    return openings.reduce((least, [a, b]) => Math.min(least, Math.hypot(a - x, b - y)), Infinity);
  };
}
