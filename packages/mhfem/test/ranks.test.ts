import { createDevice } from "@tenel/device";
import { ranksInProcess } from "@tenel/tests/support";
import { boxMesh, cutPiece, Mesh, partitionMesh } from "@tenel/unstructured-mesh";
import { expect, test } from "vitest";
import {
  brooksCorey,
  DarcyFlow,
  fixedValue,
  MixedHybridModel,
  TwoPhaseFlow,
  totalFlux,
} from "../src/index.ts";
import { axis } from "./problems.ts";

/** Gives each rank's result or error. The js back end checks every index, and compiles nothing. */
async function onRanks(size, whole, make, work, partition = partitionMesh(whole, size)) {
  const ranks = ranksInProcess(size).map(async (communicator) => {
    const device = await createDevice({ backend: "js", communicator });
    const model = make(device, size > 1 ? cutPiece(whole, partition, communicator.rank) : whole);
    return work(model).finally(() => device.dispose());
  });
  return (await Promise.allSettled(ranks)).map(({ value, reason }) => value ?? reason);
}

const advance = (steps, from) => async (model) => {
  if (from) model.restoreState(from);
  for (let step = 0; step < steps; step++) await model.step();
  const numbers = { time: [model.time] };
  const fields = model.fieldNames.map((name) => [name, model.field(name)]);
  if (model.flux) fields.push(["flux", model.flux("u")]);
  for (const [name, { components, share }] of fields) {
    numbers[name] = [];
    for (const each of components)
      numbers[name].push(...(await (share?.gather(each) ?? each.read())));
  }
  const flat = (value) => (typeof value === "number" ? value : Object.values(value).flatMap(flat));
  numbers.books = flat(await (model.massBalance?.() ?? model.budget("u")));
  if (model.courantNumber) numbers.courant = [await model.courantNumber()];
  return { numbers, state: await model.saveState() };
};

function expectAlike(results, { numbers }) {
  for (const result of results) {
    if (result instanceof Error) throw result;
    for (const [name, values] of Object.entries(numbers)) {
      const gap = Math.max(...values.map((value, i) => Math.abs(value - result.numbers[name][i])));
      expect(gap / Math.max(...values.map(Math.abs)), name).toBeLessThan(1e-8);
    }
  }
}

const rectangles = boxMesh([axis(4, 1), axis(3, 0.5)]);
const triangles = boxMesh([axis(3, 1), axis(2, 0.5)], { simplices: true });
const transport = (terms, options) => (device, mesh) =>
  new MixedHybridModel(device, mesh, {
    timeStep: 0.02,
    ...options,
    equations: [
      {
        ...{ name: "u", initial: (x, y) => 1 + x * x + y, diffusivity: 0.3, keepFlux: true },
        ...{ advection: [(_x, y) => y - 0.4, -0.5], source: (x) => x, ...terms },
        boundaries: { xMin: fixedValue(3), yMax: totalFlux(-0.2), ...terms.boundaries },
      },
    ],
  });
const nonlinear = { mobility: (_x, _y, _z, _t, [u]) => u, drift: [0.1, (x) => x] };
const water = { density: 1000, dynamicViscosity: 1e-3 };
const darcy = (options) => (device, mesh) =>
  new DarcyFlow(device, mesh, {
    materials: [{ porosity: 0.3, permeability: 1e-12 }],
    boundaries: { xMax: { pressure: 2e5 }, yMin: { massFlux: -1 } },
    ...{ fluid: water, gravity: [0, -9.81], ...options },
  });
const problems = {
  "steady coefficients on cells": [rectangles, transport({}, { preconditioner: "amg" })],
  "upwind mobility on cells, under step control": [
    rectangles,
    transport(nonlinear, { stepControl: { maxChange: { u: 0.1 } } }),
  ],
  "implicit upwinding on faces": [triangles, transport(nonlinear, { upwind: "implicit" })],
  "a compressible liquid": [
    rectangles,
    darcy({ fluid: { ...water, compressibility: 1e-8 }, initial: { pressure: (x) => 1e5 * x } }),
  ],
  "two phases": [
    boxMesh([axis(7, 1)]),
    (device, mesh) =>
      new TwoPhaseFlow(device, mesh, {
        ...{ wetting: water, nonWetting: { density: 1400, dynamicViscosity: 1e-3 }, timeStep: 50 },
        materials: [
          {
            porosity: 0.3,
            permeability: 1e-11,
            law: brooksCorey({ entryPressure: 1e3, lambda: 2 }),
          },
        ],
        initial: { pressure: 1e5, wettingSaturation: (x) => 0.5 + 0.4 * x },
        boundaries: {
          xMin: { nonWetting: { volumeFlux: -1e-5 } },
          xMax: { wetting: { pressure: 1e5 }, wettingSaturation: 0.9 },
        },
      }),
  ],
};

test.each(Object.keys(problems))(
  "%s: a run that changes ranks equals one process",
  async (name) => {
    const [mesh, make] = problems[name];
    const [alone] = await onRanks(1, mesh, make, advance(4));
    // The last cell alone owns no inner face, and the others lie scattered.
    const scattered = mesh.cellTypes.map((_, cell) => (cell + 1 < mesh.cellCount ? cell % 2 : 2));
    const [first] = await onRanks(3, mesh, make, advance(1), scattered);
    const [second] = await onRanks(1, mesh, make, advance(1, first.state));
    expectAlike(await onRanks(2, mesh, make, advance(2, second.state)), alone);
  },
);

test("a step that fails in one piece fails alike on all ranks", async () => {
  const source = (x, y, _z, _t) => (x > 0.8 && y > 0.7 ? 0 / 0 : 0);
  const fail = (size) => onRanks(size, rectangles, transport({ source }), advance(1));
  const [{ message }] = await fail(1);
  expect(message).toContain("0.8281");
  expect((await fail(3)).map((error) => error.message)).toEqual([message, message, message]);
});

test("a solve that runs out of iterations says so on all ranks", async () => {
  const make = transport({}, { preconditioner: "jacobi", maxIterations: 1 });
  for (const error of await onRanks(3, rectangles, make, advance(1))) {
    expect([error.name, error.message]).toEqual([
      "StepError",
      expect.stringContaining("iteration-limit"),
    ]);
  }
});

test("what only all pieces together can tell is refused by each, at the first step", async () => {
  const holes = { gap: { min: [2], max: [3] } };
  const parted = boxMesh([[0, 1, 2, 3, 4, 5, 6]], { holes });
  const flow = darcy({ gravity: undefined, boundaries: { xMax: { pressure: 1 } } });
  for (const { message } of await onRanks(3, parted, flow, advance(1), [0, 0, 0, 1, 2])) {
    expect(message).toContain("the separate part of the mesh at (0.5, 0, 0)");
  }
  const inner = { offsets: Int32Array.of(0, 2), connectivity: Int32Array.of(6, 7) };
  const faceGroups = new Map([...rectangles.data.faceGroups, ["inner", inner]]);
  const mesh = new Mesh({ ...rectangles.data, faceGroups });
  const make = transport({ boundaries: { inner: fixedValue(1) } });
  for (const { message } of await onRanks(3, mesh, make, advance(1))) {
    expect(message).toContain('"inner" of "u" lies inside the mesh');
  }
});

test("several ranks refuse a whole mesh", async () => {
  const device = await createDevice({ backend: "js", communicator: ranksInProcess(2)[0] });
  expect(() => transport({})(device, rectangles)).toThrow("whole, but the device has 2 ranks");
  device.dispose();
});

test("a piece needs the device of its rank", async () => {
  const device = await createDevice({ backend: "js" });
  const piece = cutPiece(rectangles, partitionMesh(rectangles, 2), 1);
  expect(() => transport({})(device, piece)).toThrow("piece 1 of 2, but the device is rank 0 of 1");
  device.dispose();
});
