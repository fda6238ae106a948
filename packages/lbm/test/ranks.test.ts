import { createDevice } from "@tenel/device";
import { sphere } from "@tenel/geometry";
import { Grid } from "@tenel/ndarray";
import { ranksInProcess } from "@tenel/tests/support";
import { expect, test } from "vitest";
import { inflow, LatticeFlow, outflow, periodic, slip, wall } from "../src/index.ts";

const plane = new Grid({ min: [0, 0], max: [13, 11], spacing: 1 });
const space = new Grid({ min: [0, 0, 0], max: [9, 5, 6], spacing: 1 });
const fluid = { kinematicViscosity: 0.02, referenceSpeed: 0.1, timeStep: 1 };
const swirl = (x, y) => 0.02 * Math.sin(0.7 * x + 0.3 * y);

const channel = {
  ...fluid,
  boundaries: { xMin: inflow([0.05, 0]), xMax: outflow({ absorbingLength: 8 }), yMax: slip() },
  bodies: { ball: sphere([6.2, 5.3], 2.1) },
};
const torus = {
  ...fluid,
  initialVelocity: [swirl, 0.01],
  acceleration: [1e-4, 0],
  boundaries: { xMin: periodic(), xMax: periodic(), yMin: periodic(), yMax: periodic() },
  bodies: { ball: { shape: sphere([2.3, 5.2], 1.7), velocity: [0, swirl] } },
};
const tunnel = {
  ...fluid,
  boundaries: {
    xMin: inflow([0.05, 0, 0], { turbulence: { kineticEnergy: 1e-4, lengthScale: 2, modes: 8 } }),
    xMax: outflow(),
    yMin: periodic(),
    yMax: periodic(),
    zMax: wall([0.03, 0, 0]),
  },
  bodies: { ball: sphere([4.2, 2.1, 2.8], 1.4) },
};
const interleaved = [1, 1, 0, 0, 0, 1, 2, 2, 1, 0, 0, 1, 1];

/** Takes some steps on so many ranks, from a state if one is given. */
async function run(grid, options, ranks, steps, state) {
  const results = ranksInProcess(ranks).map(async (communicator) => {
    const device = await createDevice({ backend: "js", communicator });
    const flow = new LatticeFlow(device, grid, options);
    if (state) flow.restoreState(state);
    for (let step = 0; step < steps; step++) await flow.step();
    const fields = [flow.field("velocity"), flow.field("pressure"), await flow.vorticity()];
    const values = [];
    for (const { components, share } of fields) {
      for (const array of components)
        values.push(...(await (share?.gather(array) ?? array.read())));
    }
    const result = { values, force: await flow.force("ball"), state: await flow.saveState() };
    device.dispose();
    return result;
  });
  return (await Promise.all(results)).at(-1);
}

const differences = (a, b) => a.values.filter((value, at) => value !== b.values[at]).length;

test.each([
  ["a channel, cut along both axes", plane, channel, 4, [2, 2]],
  ["a channel, cut along the stream", plane, channel, 3, [1, 3]],
  ["a channel, with several blocks on a rank", plane, channel, 3, [interleaved, 1]],
  ["a torus, cut along both axes", plane, torus, 6, [3, 2]],
  ["a torus, with both ends on one rank", plane, torus, 3, [interleaved, 1]],
  ["a torus, between two copies", plane, { ...torus, streaming: "a-b" }, 4, [2, 2]],
  ["a turbulent tunnel, cut along all axes", space, tunnel, 8, [2, 2, 2]],
])(
  "%s, equals one process bit for bit, also from its state and back",
  async (_, grid, options, ranks, parts) => {
    const cut = { ...options, parts };
    const whole = await run(grid, options, 1, 9);
    expect(Math.max(...whole.values)).toBeGreaterThan(0.01);
    const split = await run(grid, cut, ranks, 9);
    expect(differences(split, whole)).toBe(0);
    for (const [axis, part] of whole.force.entries())
      expect(split.force[axis]).toBeCloseTo(part, 5);

    const first = await run(grid, options, 1, 3);
    const second = await run(grid, cut, ranks, 2, first.state);
    expect(differences(await run(grid, options, 1, 4, second.state), whole)).toBe(0);
  },
);

test("an outflow refuses a cut just before it", async () => {
  const device = await createDevice({ backend: "js", communicator: ranksInProcess(2)[0] });
  const parts = [[...new Array(12).fill(0), 1], 1];
  expect(() => new LatticeFlow(device, plane, { ...channel, parts })).toThrow(
    /two sites before it/,
  );
});
