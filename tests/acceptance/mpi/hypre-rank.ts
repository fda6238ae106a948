/** What one rank does in the trial that its argument names. Rank 0 writes the outcome to a file. */
import { writeFileSync } from "node:fs";
import { createDevice } from "@tenel/device";
import { brooksCorey, DarcyFlow, TwoPhaseFlow } from "@tenel/mhfem";
import { BoomerAmg, connectMpi } from "@tenel/mpi";
import {
  AlgebraicMultigrid,
  BiCGStab,
  ConjugateGradient,
  CsrMatrix,
  distributeRows,
} from "@tenel/sparse-solvers";
import { boxMesh, cutPiece, partitionMesh } from "@tenel/unstructured-mesh";
import { diffusionMatrix } from "../../support/diffusion-matrix.ts";

const device = await createDevice({ ...(await connectMpi()), backend: "wasm" });
const { communicator } = device;
const { rank, size } = communicator;

/** This rank's share of the rows, if the first `idle` ranks have none. */
async function share(whole, { idle = 0, precision = "f64" } = {}) {
  const [begin, end] = [rank, rank + 1].map((at) =>
    Math.round((whole.rows * Math.max(0, at - idle)) / (size - idle)),
  );
  const [from, to] = [whole.offsets[begin], whole.offsets[end]];
  const data = await distributeRows(communicator, {
    rows: end - begin,
    offsets: whole.offsets.slice(begin, end + 1).map((offset) => offset - from),
    columnIndices: whole.columnIndices.slice(from, to),
    values: whole.values.slice(from, to),
  });
  return { matrix: new CsrMatrix(device, { ...data, precision }), data, begin };
}

/** Solves for a known x, with the whole matrix times `factor`, and gives the largest error. */
async function solve(whole, { matrix, begin }, solver, factor = 1) {
  const exact = (row) => 1 + Math.sin(row * row);
  const b = new Float64Array(matrix.rows).map((_, row) => {
    let sum = 0;
    for (let at = whole.offsets[begin + row]; at < whole.offsets[begin + row + 1]; at++) {
      sum += factor * whole.values[at] * exact(whole.columnIndices[at]);
    }
    return sum;
  });
  const x = device.allocate(matrix.precision, matrix.columns);
  const { reason, iterations } = await solver.solve(device.upload(matrix.precision, b), x);
  const owned = [...(await x.read())].slice(0, matrix.rows);
  const error = Float64Array.of(
    owned.reduce((most, value, row) => Math.max(most, Math.abs(value - exact(begin + row))), 0),
  );
  await communicator.allReduce(error, "max");
  return { reason, iterations, error: error[0] };
}

async function poisson(cells) {
  const whole = diffusionMatrix({ cells: [cells, cells, cells] });
  const part = await share(whole);
  const { matrix } = part;
  const outcome = {};
  for (const [name, kind] of Object.entries({ block: AlgebraicMultigrid, boomer: BoomerAmg })) {
    const preconditioner = await kind.create(matrix);
    const solver = new ConjugateGradient(matrix, { preconditioner });
    const ones = device.upload("f64", new Float64Array(matrix.rows).fill(1));
    const { iterations } = await solver.solve(ones, device.allocate("f64", matrix.columns));
    outcome[name] = { ...(await solve(whole, part, solver)), iterations };
    preconditioner.dispose();
  }
  return outcome;
}

/** Convection in f32, with an idle rank where there are several, and values that change. */
async function changing() {
  const whole = diffusionMatrix({ cells: [20, 20, 1], velocity: () => [2, -1, 0] });
  const part = await share(whole, { idle: Math.min(1, size - 1), precision: "f32" });
  const { matrix, data } = part;
  const preconditioner = await BoomerAmg.create(matrix);
  const solver = new BiCGStab(matrix, { preconditioner });
  const cycled = async () => {
    const [r, z] = [1, 0].map((value) => device.upload("f32", Array(matrix.rows).fill(value)));
    await preconditioner.apply(r, z);
    const sum = Float64Array.of([...(await z.read())].reduce((total, it) => total + it, 0));
    await communicator.allReduce(sum, "sum");
    return sum[0];
  };
  const change = (value) => {
    matrix.values.write(data.values.map(value));
    return preconditioner.update();
  };
  const inLastRow = (value) => (old, at) =>
    rank === size - 1 && at === data.values.length - 1 ? value : old;

  const [first, before] = [await solve(whole, part, solver), await cycled()];
  await change((value) => 4 * value);
  const [second, after] = [await solve(whole, part, solver, 4), await cycled()];
  const zero = await change(inLastRow(0)).catch(({ message }) => message);
  await change(inLastRow(Number.NaN));
  const { reason } = await solve(whole, part, solver);
  preconditioner.dispose();
  preconditioner.dispose();
  const disposed = await cycled().catch(({ message }) => message);
  return { first, second, ratio: before / after, zero, reason, disposed };
}

/** Cycles for a ring of three rows: as it is, and with ghosts that repeat columns or are fixed. */
async function ring() {
  const links = [{ rank, send: Int32Array.of(2, 0, 1), receive: Int32Array.of(3, 4, 5) }];
  const plain = {
    offsets: [0, 3, 6, 9],
    columnIndices: [0, 1, 2, 0, 1, 2, 0, 1, 2],
    values: [4, -2, -1, -1, 4, -2, -2, -1, 4],
  };
  const ghostly = {
    ...{ ghostColumns: 4, links, offsets: [0, 4, 8, 11] },
    columnIndices: [0, 1, 3, 5, 0, 1, 2, 6, 1, 2, 4],
    values: [4, -0.5, -1, -1.5, -1, 4, -2, 9, -1, 4, -2],
  };
  const cycles = [];
  for (const data of [plain, ghostly]) {
    const preconditioner = await BoomerAmg.create(new CsrMatrix(device, { rows: 3, ...data }));
    const z = device.allocate("f64", 3);
    await preconditioner.apply(device.upload("f64", [1, 2, 5]), z);
    cycles.push([...(await z.read())]);
  }
  return cycles;
}

/** Steady flow between two pressures, and a displacement, with each rank on a piece of the mesh. */
async function porous() {
  const axis = Array.from({ length: 17 }, (_, at) => at / 16);
  const whole = boxMesh([axis, axis], { simplices: true });
  const mesh = size > 1 ? cutPiece(whole, partitionMesh(whole, size), rank) : whole;
  const water = { density: 1000, dynamicViscosity: 1e-3 };
  const sand = { porosity: 0.3, permeability: 1e-11 };
  const blockSizes = [];
  const multigrid = (matrix, traits) => {
    blockSizes.push(traits.blockSize);
    return BoomerAmg.create(matrix, traits);
  };
  const run = async (model, steps, name) => {
    for (let step = 0; step < steps; step++) await model.step();
    const { components, share } = model.field(name);
    return [...(await (share?.gather(components[0]) ?? components[0].read()))];
  };
  const darcy = new DarcyFlow(device, mesh, {
    ...{ fluid: water, materials: [sand], solver: { preconditioner: "amg", multigrid } },
    boundaries: { xMin: { pressure: 2e5 }, xMax: { pressure: 1e5 } },
  });
  const pressures = await run(darcy, 1, "pressure");
  const exact = (cell) => 2e5 - 1e5 * whole.cellGeometry.centroids[3 * cell];
  const pressureError = Math.max(...pressures.map((it, cell) => Math.abs(it - exact(cell))));

  const displace = (solver) => {
    const model = new TwoPhaseFlow(device, mesh, {
      ...{ wetting: water, nonWetting: { ...water, density: 1400 }, timeStep: 100, solver },
      materials: [{ ...sand, law: brooksCorey({ entryPressure: 1e3, lambda: 2 }) }],
      initial: { pressure: 1e5, wettingSaturation: 0.9 },
      boundaries: {
        xMin: { nonWetting: { volumeFlux: -1e-5 } },
        xMax: { wetting: { pressure: 1e5 }, wettingSaturation: 0.9 },
      },
    });
    return run(model, 5, "wettingSaturation");
  };
  const boomer = await displace({ preconditioner: "amg", multigrid });
  const jacobi = await displace({ preconditioner: "jacobi" });
  const gap = Math.max(...boomer.map((it, cell) => Math.abs(it - jacobi[cell])));
  return { pressureError, gap, driest: Math.min(...boomer), blockSizes };
}

const [trial, file, cells = "32"] = process.argv.slice(2);
const trials = {
  porous,
  poisson: () => poisson(Number(cells)),
  all: async () => ({ ring: await ring(), changing: await changing(), ...(await poisson(32)) }),
};
const outcome = await trials[trial]();
if (rank === 0) writeFileSync(file, JSON.stringify(outcome));
device.dispose();
