import { readCase } from "@tenel/cases";
import { readMesh, writeMesh } from "@tenel/io";
import { describeBackends } from "@tenel/tests/support";
import { simulate } from "@tenel/time-stepping";
import { boxMesh } from "@tenel/unstructured-mesh";
import { flowKind, vaporKind } from "@tenel/vapor-transport";
import { expect, test } from "vitest";

/** Circular Couette flow: a disc of radius 0.25 spins at 1 rad/s within a ring of radius 0.5. */
const couette = `kind: flow
fluid: { density: 3, kinematicViscosity: 0.05 }
domain: { min: [-0.55, -0.55], max: [0.55, 0.55], spacing: 0.025 }
referenceSpeed: 0.25
bodies:
  - { name: disc, sphere: { center: [0, 0], radius: 0.25 }, velocity: ["-y", "x"] }
  - { name: ring, where: "hypot(x, y) > 0.5" }
time: { end: 1.5, averageFrom: 1.2 }
probes:
  - { name: gap, points: [[0.375, 0]] }
`;

/** Plane Couette flow, u = y / 0.7, from a floor to a plate from a file. */
const plate = `kind: flow
fluid: { kinematicViscosity: 0.5 }
domain: { min: [0, 0], max: [0.25, 1], spacing: 0.0625 }
referenceSpeed: 1
boundaries: { xMin: { type: periodic }, xMax: { type: periodic } }
bodies:
  - name: plate
    file: cube.obj
    scale: [0.0005, 0.002, 1]
    rotate: 90
    translate: [1, 0.7]
    velocity: [1, 0]
    pivot: [0.125, 0]
time: { end: 2 }
probes:
  - { name: gap, points: [[0.1, 0.35]] }
`;

const transport = `transport:
  mesh: strip.msh
  diffusivity: 0.5
  boundaries: { yMin: { humidity: 0.2 }, plate: { humidity: 1 } }
`;
const vapor = plate.replace("kind: flow", "kind: vapor-transport") + transport;

const corners = [0, 1, 2, 3, 4, 5, 6, 7].map((i) => [i & 1, (i >> 1) & 1, i >> 2]);
const faces = ["1 3 4 2", "5 6 8 7", "1 2 6 5", "3 7 8 4", "1 5 7 3", "2 4 8 6"];
const cube = [
  ...corners.map((corner) => `v ${corner.map((at) => 1000 * at).join(" ")}`),
  ...faces.map((face) => `f ${face}`),
];
const text = (lines) => new TextEncoder().encode(lines.join("\n"));
const heights = Array.from({ length: 17 }, (_, i) => i / 16);
const files = {
  "cube.obj": text(cube),
  "open.obj": text(cube.slice(0, -1)),
  "strip.msh": writeMesh(boxMesh([[0, 0.125, 0.25], heights], { simplices: false }), "strip.msh"),
  ...Object.fromEntries(
    flowKind.examples
      .flatMap((example) => Object.entries(example.files ?? {}))
      .map(([name, content]) => [name, text([content])]),
  ),
};

describeBackends(
  "kind: flow",
  (on) => {
    const plan = async (content, ...overrides) =>
      readCase(content, { name: "case.yaml", kinds: [flowKind, vaporKind], overrides }).plan({
        device: on.device,
        readMesh: (name) => readMesh(files[name], { name }),
      });
    const finish = async (content) => {
      const run = await (await plan(content)).start();
      const callbacks = [{ every: run.sampleEvery, run: () => run.sample() }];
      await simulate(run.model, { end: run.end, statistics: run.statistics, callbacks });
      const results = { ...(await run.summary()), report: await run.report(await run.sample()) };
      run.dispose();
      expect(on.device.allocatedBytes).toBe(0);
      return results;
    };

    test("gives the torque and vorticity of circular Couette flow, in 2D", async () => {
      const { torques, probes, report } = await finish(couette);
      // u = A r + B / r, so the vorticity is 2 A and the torque 4 π μ B.
      const [a, b] = [-1 / 3, 1 / 12];
      expect(torques.disc[0] / (-4 * Math.PI * 3 * 0.05 * b)).toBeCloseTo(1, 1);
      expect(torques.ring[0] / torques.disc[0]).toBeCloseTo(-1, 2);
      expect(probes.gap[0].vorticity[0] / (2 * a)).toBeCloseTo(1, 1);
      expect(probes.gap[0].velocity[1] / (a * 0.375 + b / 0.375)).toBeCloseTo(1, 1);
      expect(report[0].items.map(({ title }) => title)).toContain("Instantaneous vorticity");
    });

    test("scales, turns and moves a body from a file, and reads a transport mesh", async () => {
      const { probes, forces, meanForces, torques } = await finish(vapor);
      const drag = (-0.5 / 0.7) * 0.25;
      expect(probes.gap[0].velocity[0]).toBeCloseTo(0.5, 3);
      expect(forces.plate[0]).toBeCloseTo(drag, 3);
      expect(meanForces.plate[0]).toBeCloseTo(drag, 3);
      // A plate without ends has its lever arm only to within a spacing.
      expect(Math.abs(torques.plate[0] / -drag - 0.7)).toBeLessThan(0.0625);
      // The mesh ends at 11/16 m, and the probe is in its sixth cell.
      expect(probes.gap[0].humidity).toBeCloseTo(0.2 + (0.8 * 5.5) / 11, 3);
    });

    test("warns of a thin part and of a leak", async () => {
      expect((await plan(plate)).notes).toEqual([]);
      const thin = await plan(plate, "bodies.0.scale=[0.00004, 0.002, 1]");
      expect(thin.notes).toEqual([expect.stringMatching(/"plate" has a part .* thinner than/)]);
      const open = await plan(plate, "bodies.0.file=open.obj");
      expect(open.notes).toEqual([expect.stringMatching(/^open.obj: .*not watertight/)]);
    });

    test.each([
      ["bodies.0={ name: a, where: abs(y - 0.7 - x) < 0.02 }", /"a" has a part .* thinner than/],
      ["bodies.0.velocity=[5 * t, 0]", /speeds of 9.97 m\/s, far above its referenceSpeed/],
      ["boundaries.yMin={ velocity: [5 * t, 0] }", /speeds of 9.97 m\/s/],
      ["probes.0.points=[[0.1, 0.7], [0.1, 0.9]]", /\(0.1, 0.9\) of probe "gap" lies in body/],
    ])("gives a note for %s", async (override, note) => {
      expect((await plan(plate, override)).notes).toEqual([expect.stringMatching(note)]);
    });

    test.each([
      "bodies.0={ name: a, where: abs(y - 0.7 - x) < 0.045 }",
      "bodies.0={ name: a, where: y > 0.7 && x > 0.1 }",
      "bodies.0.velocity=['y > 0.71 ? 9 : 1', 0]",
      "bodies.0.scale=[0.0005, 0.002]",
    ])("gives no note for %s", async (override) => {
      expect((await plan(plate, override)).notes).toEqual([]);
    });

    test("refuses bodies that leave the flow no way", async () => {
      const open = [
        "boundaries.yMin={ type: inflow, velocity: [0, 1] }",
        "boundaries.yMax.type=outflow",
      ];
      const start = async (where) =>
        (await plan(plate, ...open, `bodies.0={ name: a, where: "${where}" }`)).start();
      await expect(start("abs(y - 0.7) < 0.1")).rejects.toThrow(/no way from the inflow at yMin/);
      await expect(start("y > -1")).rejects.toThrow(/bodies fill the whole domain/);
      // The only way leads through the periodic sides.
      const maze = "abs(y - 0.5) < 0.25 && abs(y - 0.8 + 2.7 * x) < 0.15";
      (await start(maze)).dispose();
    });

    test.each(flowKind.examples)("plans $name", async (example) => {
      const { notes, facts } = await plan(example.text);
      expect(notes.filter((note) => !note.includes("boxes move"))).toEqual([]);
      expect(facts.machNumber.value).toBeLessThan(0.18);
      if (example.name.startsWith("wind-tunnel")) expect(facts.shape.value).toEqual([247, 64, 72]);
    });

    test.each([
      ["bodies.0.velocity=[1, 0, 0]", /velocity has 3 values, but domain.min makes the case 2D/],
      ["boundaries.zMin={ type: slip }", /a 2D domain has no side zMin/],
      ["velocitySet=D3Q19", /D3Q19 does not fit a grid in 2D/],
      ["boundaries.yMax={ type: outflow, absorbingLength: 3 }", /absorbing layer at yMax cannot/],
      ["bodies.0.scale=1", /case.yaml:7.* body "plate" is 1000 m across.*0.001 for a file in mill/],
      ["bodies.0.scale=1e-6", /"plate" is 0.001 m across, less than the spacing/],
      ["bodies.0.translate=[5, 5]", /"plate", from \(3, 5\) to \(5, 5.5\) m, holds no site/],
      ["bodies.0={ name: a, where: y > 0.7, scale: 2 }", /scale places a body from a file/],
      ["bodies.0.velocity=[sqrt(1 - t), 0]", /bodies\[0\].velocity comes to NaN at .* and 1.06 s/],
      [
        "bodies=[{ name: a, where: y > 0.7 }, { name: b, where: y > 0.8 }]",
        /"b" lies within those/,
      ],
      ["initialPressure=log(y - 1)", /initialPressure comes to NaN/],
    ])("refuses %s", async (override, message) => {
      await expect(plan(plate, override)).rejects.toThrow(message);
    });

    test.each([
      ["transport.mesh=cube.obj", /cube.obj: cell 4 is a skewed quadrangle/],
      ["transport.boundaries.floor.humidity=1", /no group or body "floor"/],
      ["domain.max=[0.125, 1]", /transport mesh reaches outside the lattice/],
    ])("refuses, with a mesh file, %s", async (override, message) => {
      await expect(plan(vapor, override)).rejects.toThrow(message);
    });
  },
  ["wasm"],
);
