import { box, sphere } from "@tenel/geometry";
import { inflow, LatticeFlow, outflow, periodic, planLattice, slip, wall } from "@tenel/lbm";
import { Grid } from "@tenel/ndarray";
import { describeBackends } from "@tenel/tests/support";
import { describe, expect, test } from "vitest";
import { advance, errorOf, fluid, gridOf, read, wrapped } from "./flows.ts";

const stirred = {
  ...fluid,
  kinematicViscosity: 0.01,
  boundaries: {
    xMin: inflow([(_x, _y, _z, t) => 1 + t, 0, 0], {
      turbulence: { kineticEnergy: 0.01, lengthScale: 0.3, modes: 20 },
    }),
    xMax: outflow(),
    yMax: slip(),
    ...wrapped("z"),
  },
  bodies: { ball: sphere([0.5, 0.3, 0.1], 0.2) },
};

describeBackends("a lattice flow", (on) => {
  const open = (shape, options) =>
    new LatticeFlow(on.device, gridOf(shape), { ...fluid, ...options });

  test("between a wall and a sliding body has Couette's profile and drag", async () => {
    const belt = { shape: box([-1, 0.5, -1], [1, 1, 1]), velocity: [1, 0, 0] };
    const flow = advance(open([3, 5, 2], { boundaries: wrapped("x", "z"), bodies: { belt } }), 151);
    expect(await errorOf(flow, (_, y) => [y < 0.5 ? 2 * y : 0, 0, 0])).toBeLessThan(1e-4);
    const [drag] = await flow.force("belt");
    const stress = fluid.density * fluid.kinematicViscosity * 2;
    expect(drag / (stress * (3 / 8) * (2 / 8))).toBeCloseTo(-1, 3);
  });

  test("goes on from a saved state exactly as it would have", async () => {
    const first = advance(open([9, 5, 3], stirred), 7);
    const second = open([9, 5, 3], stirred);
    second.restoreState(await first.saveState());
    const unobserved = advance(open([9, 5, 3], stirred), 12);
    const expected = await read(unobserved, "velocity");
    expect(Math.max(...expected[2])).toBeGreaterThan(0.01);
    for (const flow of [first, second]) {
      expect(await read(advance(flow, 5), "velocity")).toEqual(expected);
    }
    expect(() => open([9, 5, 4], stirred).restoreState({ steps: 1 })).toThrow(/another grid/);
  });
});

describeBackends(
  "the lattice's boundaries",
  (on) => {
    const open = (shape, options) =>
      new LatticeFlow(on.device, gridOf(shape), { ...fluid, ...options });

    test.each(["f32", "f64"])("a slip side is a plane of symmetry in %s", async (precision) => {
      const boundaries = { ...wrapped("x", "z"), yMax: slip() };
      const flow = open([2, 8, 1], { boundaries, acceleration: [0.4, 0, 0], precision });
      advance(flow, 2000);
      expect(await errorOf(flow, (_, y) => [y * (2 - y), 0, 0])).toBeLessThan(0.003);
    });

    test("a wall follows its velocity in time, as in Stokes's second problem", async () => {
      const boundaries = {
        ...wrapped("x", "y"),
        zMin: wall([0, (_x, _y, _z, t) => Math.sin(0.4 * t), 0]),
      };
      const flow = advance(open([1, 1, 64], { boundaries }), 8000);
      const exact = (_x, _y, z) => [0, Math.exp(-z) * Math.sin(0.4 * flow.time - z), 0];
      expect(await errorOf(flow, exact)).toBeLessThan(0.005);
    });

    const profiles = [
      (_x, y) => 0.4 * y * (1 - y),
      (_x, _y, z) => 0.4 * z * (1 - z),
      (x) => 0.4 * x * (1 - x),
    ];
    const reversed = [
      (_x, y) => -0.4 * y * (1 - y),
      (_x, _y, z) => -0.4 * z * (1 - z),
      (x) => -0.4 * x * (1 - x),
    ];
    const ways = [0, 1, 2].flatMap((axis) => [1, -1].map((sign) => [axis, sign]));

    test.each(ways)(
      "Poiseuille flow leaves unchanged along axis %d, sign %d",
      async (axis, sign) => {
        const turned = (list) => list.map((_, at) => list[(at + 3 - axis) % 3]);
        const profile = (sign > 0 ? profiles : reversed)[axis];
        const [from, to] = (sign > 0 ? ["Min", "Max"] : ["Max", "Min"]).map(
          (it) => "xyz"[axis] + it,
        );
        const boundaries = {
          [from]: inflow(turned([profile, 0, 0])),
          [to]: outflow(),
          ...wrapped("xyz"[(axis + 2) % 3]),
        };
        const flow = advance(
          open(turned([16, 8, 2]), { boundaries, timeStep: 0.0125 }),
          1500 + axis,
        );
        expect(await errorOf(flow, (...at) => turned([profile(...at), 0, 0]))).toBeLessThan(0.002);
        // The pressure falls by 0.8 μ per metre, to zero at the outflow.
        const [pressure] = await read(flow, "pressure");
        const middle = turned([8, 4, 0]);
        const site = middle.reduceRight((sum, at, along) => sum * flow.grid.shape[along] + at, 0);
        const distance = Math.abs(flow.grid.position(site)[axis] - (sign > 0 ? 2 : 0));
        expect(Math.abs(pressure[site] / 0.32 - distance)).toBeLessThan(flow.grid.spacing);
      },
    );

    test("a flow along x, whose links wrap, equals the same flow along y", async () => {
      const fields = [];
      for (const order of [
        [0, 1, 2],
        [1, 0, 2],
      ]) {
        const turned = (list) => order.map((axis) => list[axis]);
        const [along, across] = turned(["x", "y", "z"]);
        const flow = open(turned([9, 5, 4]), {
          kinematicViscosity: 0.01,
          boundaries: {
            [`${along}Min`]: inflow(turned([1, 0.2, 0])),
            [`${along}Max`]: outflow(),
            [`${across}Max`]: slip(),
          },
          bodies: { beforeOutflow: sphere(turned([0.94, 0.19, 0.19]), 0.1) },
        });
        const [pressure] = await read(advance(flow, 21), "pressure");
        const siteOf = (at) =>
          turned(at).reduceRight((sum, i, a) => sum * flow.grid.shape[a] + i, 0);
        fields.push(
          Array.from(
            pressure,
            (_, n) => pressure[siteOf([n % 9, Math.floor(n / 9) % 5, Math.floor(n / 45)])],
          ),
        );
      }
      expect(Math.max(...fields[0])).toBeGreaterThan(1);
      for (const [n, value] of fields[0].entries()) expect(fields[1][n]).toBeCloseTo(value, 3);
    });

    test("the sound of a sudden start leaves through the outflow", async () => {
      const boundaries = { xMin: inflow([1, 0, 0]), xMax: outflow(), ...wrapped("y", "z") };
      // Sound crosses the grid 27 times. Viscosity alone would leave it at its full strength, 1.
      const flow = advance(open([64, 1, 1], { boundaries, kinematicViscosity: 1e-4 }), 3000);
      expect(await errorOf(flow, () => [1, 0, 0])).toBeLessThan(0.002);
    });

    test("the parametrized operator is four times closer to a diagonal wave's decay", async () => {
      const wave = (x, y, z) => 1e-4 * Math.sin((Math.PI / 2) * (x + y + z));
      const against = (x, y, z) => -1e-4 * Math.sin((Math.PI / 2) * (x + y + z));
      const errors = [];
      for (const collision of ["cumulant", "parametrized-cumulant"]) {
        const boundaries = wrapped("x", "y", "z");
        const options = { collision, boundaries, kinematicViscosity: 0.025 };
        const flow = open([32, 32, 32], { ...options, initialVelocity: [wave, against, 0] });
        const norm = async () => Math.hypot(...(await read(advance(flow, 100), "velocity"))[0]);
        const rate = Math.log((await norm()) / (await norm())) / (100 * flow.timeStep);
        errors.push(Math.abs(rate / (3 * (Math.PI / 2) ** 2 * 0.025) - 1));
      }
      expect(errors[0]).toBeLessThan(0.01);
      expect(errors[1]).toBeLessThan(errors[0] / 4);
    });

    test("the time step keeps a long laminar channel incompressible", async () => {
      const profile = (_x, y) => 4 * y * (1 - y);
      const boundaries = { xMin: inflow([profile, 0, 0]), xMax: outflow(), ...wrapped("z") };
      const flow = open([160, 8, 1], { boundaries });
      advance(flow, Math.ceil(20 / flow.timeStep));
      expect(await errorOf(flow, (x, y) => [profile(x, y), 0, 0])).toBeLessThan(0.04);
      expect(await flow.compression()).toBeCloseTo(0.02, 2);
    });

    test("a velocity with a default time is no steady one", async () => {
      const boundaries = {
        xMin: inflow([(_x, _y, _z, t = 0) => t, 0, 0]),
        xMax: outflow(),
        ...wrapped("y", "z"),
      };
      const flow = advance(open([4, 1, 1], { boundaries, kinematicViscosity: 1e-4 }), 40);
      expect((await read(flow, "velocity"))[0][0]).toBeGreaterThan(0.8 * flow.time);
    });

    test("a body that holds no site is refused", () => {
      const bodies = { speck: sphere([0.25, 0.25, 0.25], 0.01) };
      expect(() => open([4, 4, 4], { bodies })).toThrow('body "speck" holds no site');
    });

    test("walls damp the staggered mode, which plain bounce-back keeps for ever", async () => {
      const initialVelocity = [(x) => 0.1 * Math.sin(8 * Math.PI * x), 0, 0];
      const flow = open([16, 2, 2], { initialVelocity, kinematicViscosity: 1e-6 });
      const staggered = async () =>
        (await read(flow, "velocity"))[0].reduce((sum, u, i) => sum + (i % 2 ? -u : u), 0) / 64;
      expect(await staggered()).toBeCloseTo(0.1, 5);
      advance(flow, 800);
      expect(Math.abs(await staggered())).toBeLessThan(0.001);
    });

    test("a body in a periodic box takes up the whole body force", async () => {
      const bodies = { ball: sphere([0.1, 0.5, 0.5], 0.3) };
      const boundaries = wrapped("x", "y", "z");
      const flow = advance(
        open([8, 8, 8], { boundaries, bodies, acceleration: [0.1, 0.2, 0] }),
        1500,
      );
      const mass = (fluid.density * flow.solid.filter((it) => it === 0).length) / 512;
      const force = await flow.force("ball");
      for (const [axis, part] of [0.1, 0.2, 0].entries()) {
        expect(force[axis] / mass).toBeCloseTo(part, 3);
      }
      await expect(flow.force("bal")).rejects.toThrow('no body "bal"; this flow has "ball"');
    });

    test("a closed cavity keeps its mass, with a curved wall that moves", async () => {
      const bodies = {
        ball: { shape: sphere([0.4, 0.3, 0.3], 0.2), velocity: [(_x, y) => y, (x) => -x, 0] },
      };
      const boundaries = { zMax: wall([1, 0.5, 0]) };
      const flow = open([7, 6, 5], { boundaries, bodies, precision: "f64" });
      const [pressure] = await read(advance(flow, 301), "pressure");
      expect(Math.max(...pressure)).toBeGreaterThan(1);
      expect(pressure.reduce((sum, value) => sum + value)).toBeCloseTo(0, 8);
    });

    test.each([6, 7])("fields recorded in step %d equal those found afterwards", async (steps) => {
      const options = { ...stirred, acceleration: [0, 1, 0] };
      const [early, late] = [true, false].map((fields) => {
        const flow = advance(open([9, 5, 3], options), steps - 1);
        flow.step({ fields });
        return flow;
      });
      for (const name of early.fieldNames) {
        const [recorded, found] = [await read(early, name), await read(late, name)];
        for (const [axis, values] of recorded.entries()) {
          for (const site of values.keys()) expect(found[axis][site]).toBeCloseTo(values[site], 4);
        }
      }
    });

    test("stepping allocates nothing, and disposing frees everything", () => {
      const before = on.device.allocatedBytes;
      const flow = open([9, 5, 3], stirred);
      const held = on.device.allocatedBytes;
      expect(advance(flow, 3) && on.device.allocatedBytes).toBe(held);
      flow.dispose();
      expect(on.device.allocatedBytes).toBe(before);
    });
  },
  ["native"],
);

describe("planning", () => {
  const grid = gridOf([4, 4, 4]);

  test("the time step is bounded by the speed and by the viscosity", () => {
    expect(planLattice(grid, { ...fluid, kinematicViscosity: 1e-6 }).latticeSpeed).toBeCloseTo(0.1);
    expect(planLattice(grid, { ...fluid, kinematicViscosity: 50 }).relaxationTime).toBeCloseTo(1);
  });

  test("map coordinates need f64", () => {
    const far = new Grid({ min: [0, 5.5e6, 0], max: [1, 5.5e6 + 1, 1], spacing: 0.05 });
    expect(() => planLattice(far, fluid)).toThrow(/move the origin to the domain, or use f64/);
    expect(planLattice(far, { ...fluid, precision: "f64" }).timeStep).toBeGreaterThan(0);
  });

  test.each([
    [{ kinematicViscosity: -1 }, /kinematicViscosity must be a positive number, not -1/],
    [{ boundary: {} }, /"boundary" is not an option/],
    [{ collision: "mrt" }, /"mrt" is not a collision/],
    [{ velocitySet: "D2Q9" }, /D2Q9 does not fit a grid in 3D/],
    [{ velocitySet: "D3Q19", collision: "parametrized-cumulant" }, /needs D3Q27/],
    [{ boundaries: { xMax: outflow({ absorbingLength: 0.1 }) } }, /from four sites \(0.5 m\)/],
    [{ boundaries: { xMax: outflow } }, /xMax is no boundary/],
    [{ acceleration: [1, 2] }, /acceleration must be three finite numbers/],
    [{ boundaries: { xMin: periodic() } }, /xMax must be periodic too/],
    [{ boundaries: { top: wall() } }, /"top" is not a side/],
    [{ boundaries: { xMin: inflow([1, Number.NaN, 0]) } }, /velocity at xMin/],
  ])("%j is refused", (options, message) => {
    expect(() => planLattice(grid, { ...fluid, ...options })).toThrow(message);
  });
});
