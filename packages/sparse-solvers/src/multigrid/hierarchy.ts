import type { DeviceArray, KernelArray, Owner } from "@tenel/device";
import { multiplyChain } from "../matrices/chain-product.ts";
import { multiplySliced, slicedCopy, storeProduct } from "../matrices/slices.ts";
import type { Storage } from "../matrices/storage.ts";
import { coarsen, type HierarchySettings } from "./coarsening.ts";
import { CoarsestSolver } from "./coarsest.ts";

/** A level, with all those that are coarser. */
export interface Level {
  /** Of this level and the coarser ones. */
  readonly rows: readonly number[];
  update(): Promise<void>;
  /** One V-cycle for A x = b, from zero. */
  solve(b: DeviceArray, x: DeviceArray): void;
}

const addProduct = (row: number, product: number, { y }: { y: KernelArray }): void => {
  y[row] += product;
};

/** Coarsens a matrix until it is small or smoothing alone solves it. The owner gets all memory. */
export async function buildLevel(
  matrix: Storage,
  settings: HierarchySettings,
  owner: Owner,
): Promise<Level> {
  const { rows } = matrix.layout;
  if (rows <= settings.coarsestRows) {
    const solver = owner.own(new CoarsestSolver(matrix, settings.precision));
    await solver.update();
    return { rows: [rows], update: () => solver.update(), solve: (b, x) => solver.solve(b, x) };
  }
  const { smoother, transfers, symmetric } = await coarsen(matrix, settings, owner);
  if (!transfers) {
    return { rows: [rows], update: () => smoother.update(), solve: (b, x) => smoother.cycle(b, x) };
  }
  const galerkin = await multiplyChain([transfers[0], matrix, transfers[1]], owner);
  const coarser = await buildLevel(galerkin.result, { ...settings, symmetric }, owner);
  const [restriction, prolongation] = transfers.map((transfer) =>
    owner.own(slicedCopy(transfer, settings.precision)),
  );
  const [coarseB, coarseX] = [0, 1].map(() =>
    owner.own(matrix.device.allocate(settings.precision, coarser.rows[0])),
  );
  const correct = (r: DeviceArray, x: DeviceArray): void => {
    multiplySliced(restriction, r, storeProduct, { y: coarseB });
    coarser.solve(coarseB, coarseX);
    multiplySliced(prolongation, coarseX, addProduct, { y: x });
  };
  return {
    rows: [rows, ...coarser.rows],
    async update() {
      await smoother.update();
      galerkin.update();
      await coarser.update();
    },
    solve: (b, x) => smoother.cycle(b, x, correct),
  };
}
