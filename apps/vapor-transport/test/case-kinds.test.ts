import { readFileSync } from "node:fs";
import { readCase } from "@tenel/cases";
import { describeBackends } from "@tenel/tests/support";
import { simulate } from "@tenel/time-stepping";
import { flowKind, vaporKind } from "@tenel/vapor-transport";
import { expect, test } from "vitest";

/** Plane Poiseuille flow, u = 4 y (1 - y), between a dry wall and a wet one. */
const channel = `kind: vapor-transport
fluid: { density: 2, kinematicViscosity: 0.25 }
domain: { min: [0, 0, 0], max: [0.25, 1.25, 0.0625], spacing: 0.0625 }
referenceSpeed: 1
acceleration: [2, 0, 0]
boundaries:
  xMin: { type: periodic }
  xMax: { type: periodic }
  zMin: { type: periodic }
  zMax: { type: periodic }
bodies:
  - { name: lid, box: { min: [0, 1, 0], max: [0.25, 1.25, 0.0625] } }
transport:
  mesh: { min: [0, 0, 0], max: [0.25, 1.25, 0.0625] }
  diffusivity: 0.5
  boundaries: { yMin: { humidity: 0.2 }, lid: { humidity: 1 } }
time: { end: 4, averageFrom: 3.5 }
probes:
  - { name: inside, points: [[0.1, 0.53125, 0.03]] }
`;

describeBackends(
  "the case kinds",
  (on) => {
    const plan = async (text, ...overrides) =>
      readCase(text, { name: "case.yaml", kinds: [flowKind, vaporKind], overrides }).plan({
        device: on.device,
      });

    test("give the exact profiles, drag and vapor flux of a channel", async () => {
      const run = await (await plan(channel)).start();
      await simulate(run.model, { end: run.end, statistics: run.statistics });
      const { probes, forces, meanVelocity, vaporBudget } = await run.summary();
      const [{ velocity, humidity, mean, rms }] = probes.inside;
      const y = 0.53125;
      for (const speed of [velocity[0], mean.velocity[0]]) {
        expect(speed).toBeCloseTo(4 * y * (1 - y), 2);
      }
      expect(rms.velocity[0]).toBeLessThan(1e-3);
      expect(humidity).toBeCloseTo(0.2 + 0.8 * y, 4);
      expect(meanVelocity[0]).toBeCloseTo(2 / 3 / 1.25, 2);
      // Each wall takes half of the body force.
      const area = 0.25 * 0.0625;
      expect(forces.lid[0] / (2 * 2 * area * 0.5)).toBeCloseTo(1, 2);
      expect(vaporBudget.amount / area).toBeCloseTo(0.6, 4);
      expect(Math.abs(vaporBudget.imbalance)).toBeLessThan(1e-9);
      run.dispose();
      expect(on.device.allocatedBytes).toBe(0);
    });

    test("warn of a flow that the lattice compresses, and of vapor that does not wrap", async () => {
      const planned = await plan(channel, "acceleration=[0, -200, 0]", "time.step=0.002");
      expect(planned.notes).toEqual([
        expect.stringMatching(/periodic in x, but the humidity is not/),
      ]);
      const run = await planned.start();
      expect(await run.warnings()).toEqual([]);
      await simulate(run.model, { end: 2 });
      // The density falls as exp(-3 g Δt² y / Δx²), so it is 29 % above its mean at the bottom.
      expect(await run.warnings()).toEqual([
        expect.stringMatching(/by up to (2\d|3\d) %.*time.step/),
      ]);
      run.dispose();
    });

    test("take the case in the manual", async () => {
      const manual = readFileSync(new URL("../../../docs/case-files.md", import.meta.url), "utf8");
      const [, text] = /```yaml\n(.*?)```/s.exec(manual);
      expect((await plan(text)).facts.shape.value).toEqual([96, 32, 32]);
    });

    test.each([
      ["boundaries.xMax.type=wall", /case.yaml:7: xMin is periodic, but xMax is not/],
      ["domain.max=[0.25, -1, 1]", /domain is empty, as y runs from 0 to -1/],
      ["bodies.0.box.max=[0.25, 1.01, 0.0625]", /case.yaml:3: spacing 0.0625 m is wider than body/],
      ["boundaries={ xMax: { type: inflow, velocity: [-1, 0, 0] } }", /no way out; add xMin/],
      ["bodies.0.name=__proto__", /use another name/],
      ["bodies.0.where=x > 0", /has box and where; give it one of/],
      ["probes.0.points=[[1, 0, 0]]", /outside the domain, where x runs from 0 to 0.25/],
      ["transport.boundaries.lit.humidity=1", /no side or body "lit".*"lid"/],
      ["transport.initial=sqrt(y - 0.5)", /transport.initial comes to NaN at/],
      ["transport.courantNumber=0.6", /explicit upwinding is unstable/],
      ["transport.mesh.max=[0.25, 0.5, 0.0625]", /"lid" does not border on a cell/],
      ["transport.mesh.spacing=1e-5", /transport mesh needs/],
    ])("refuse %s", async (override, message) => {
      await expect(plan(channel, override)).rejects.toThrow(message);
    });
  },
  ["wasm"],
);
