import type { Owner } from "@tenel/device";
import { squarePart, transposed } from "../matrices/host-matrix.ts";
import { isSymmetric, requireFinite } from "../matrices/properties.ts";
import { Storage } from "../matrices/storage.ts";
import { aggregate } from "./aggregation.ts";
import { nodalProlongation, plainProlongation, smoothedProlongation } from "./prolongation.ts";
import { Smoother, type SmootherSettings } from "./smoother.ts";
import { strongGraph } from "./strength.ts";

export interface HierarchySettings extends Omit<SmootherSettings, "symmetric"> {
  readonly strengthThreshold: number;
  readonly coarsestRows: number;
  readonly symmetric: boolean | undefined;
}

export interface Coarsening {
  readonly smoother: Smoother;
  readonly symmetric: boolean;
  /** R and P, unless the level does not coarsen. */
  readonly transfers?: readonly Storage[];
}

/** The usual 4/3, times the margin in the estimate of the spectral radius. */
const damping = 1.5;
/** Wide enough for the rounding of an assembly in f32. */
const asymmetryTolerance = 1e-5;

/** The part of a level's set-up that runs on the host. */
export async function coarsen(
  source: Storage,
  settings: HierarchySettings,
  owner: Owner,
): Promise<Coarsening> {
  const { blockSize: size, strengthThreshold } = settings;
  const matrix = squarePart(await source.read());
  requireFinite(matrix);
  const symmetric = settings.symmetric ?? isSymmetric(matrix, asymmetryTolerance);
  const smoother = owner.own(new Smoother(source, matrix, { ...settings, symmetric }));
  await smoother.measure();
  const blocks = { matrix, size, inverse: new Float64Array(await smoother.blocks.inverse.read()) };
  const graph = strongGraph(blocks, strengthThreshold);
  const aggregates = aggregate(graph, strengthThreshold);
  const coarseRows = aggregates.count * size;
  if (coarseRows === 0 || coarseRows > 0.8 * matrix.rows) return { smoother, symmetric };
  const prolongation =
    size > 1 && !symmetric
      ? nodalProlongation(graph, aggregates, size)
      : smoothedProlongation(blocks, graph, aggregates, damping / smoother.radius);
  // With R = Pᵀ, upwinded convection turns into central differences, which no sweep can smooth.
  const restriction = transposed(symmetric ? prolongation : plainProlongation(aggregates, size));
  const transfers = [restriction, prolongation].map((transfer) =>
    owner.own(Storage.upload(source.device, source.values.type, transfer)),
  );
  return { smoother, symmetric, transfers };
}
