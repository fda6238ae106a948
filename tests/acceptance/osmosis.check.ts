import { expect, test } from "vitest";
import { scratch, tenel } from "../../apps/cli/test/program.ts";

const file = `${import.meta.dirname}/../fixtures/version-1/osmosis/case.yaml`;
const device = ["--backend", "wasm", "--threads", "1"];
const run = (folder, settings, ...flags) =>
  tenel([
    ...["run", file, "--out", folder.path(), ...device, ...flags],
    ...settings.flatMap((setting) => ["--set", setting]),
  ]);

test("an ellipse starts at its own size, swells, and resumes bit for bit", async () => {
  const [whole, parts] = [scratch(), scratch()];
  const { code, stderr } = await run(whole, []);
  expect(code, stderr).toBe(0);
  const summary = whole.summary();
  // A quarter of the ellipse of 0.225 by 0.15, with the area that a tanh profile adds.
  const area = (Math.PI * 0.225 * 0.15 + 0.002) / 4;
  expect(summary.enclosedArea / summary.swelling / area).toBeCloseTo(1, 1);
  expect(summary.perimeter / (1.19 / 4)).toBeCloseTo(1, 1);
  expect(summary.swelling).toBeGreaterThan(1.005);
  expect(summary.concentrationOutside - summary.concentrationInside).toBeCloseTo(0.5, 1);
  expect(whole.read("report.html")).toMatch(/Membrane.*data:image\/png.*Perimeter.*Energies/s);
  expect(whole.read("report.html")).not.toContain("(m)");

  await run(parts, ["time.end=5e-5"]);
  await run(parts, [], "--resume");
  expect(parts.summary()).toMatchObject({ resumedFrom: { steps: 10 }, energy: summary.energy });
});
