import { readdirSync, writeFileSync } from "node:fs";
import { contour } from "@tenel/geometry";
import { writeMesh } from "@tenel/io";
import { Grid } from "@tenel/ndarray";
import { expect, test } from "vitest";
import { scratch, tenel } from "../../apps/cli/test/program.ts";

const device = ["--backend", "wasm", "--threads", "1"];
const grid = new Grid({ min: [-3, -3, -3], max: [3, 3, 3], spacing: 0.25 });
const surfaceOf = (level) =>
  contour(
    grid,
    new Float64Array(grid.size).map((_, site) => level(...grid.position(site))),
  );

async function run(keys, files = {}) {
  const folder = scratch();
  writeFileSync(folder.path("case.yaml"), `kind: vesicle\n${keys.join("\n")}\n`);
  for (const [name, mesh] of Object.entries(files)) {
    writeFileSync(folder.path(name), writeMesh(mesh, name));
  }
  const words = ["run", folder.path("case.yaml"), "--out", folder.path("out"), "--json"];
  const { code, stdout, stderr } = await tenel([...words, ...device]);
  return { folder, code, stderr, summary: JSON.parse(stdout) };
}

test("the red blood cell has a red cell's size, and becomes biconcave", async () => {
  const folder = scratch();
  const words = ["run", "red-blood-cell", "--set", "spacing=0.5", "--out", folder.path()];
  const { code, stderr } = await tenel([...words, ...device]);
  expect(code, stderr).toBe(0);
  const { radius, reducedVolume, branch, stability, height, poleDistance } = folder.summary();
  const [area, volume] = [
    4 * Math.PI * radius ** 2,
    (4 / 3) * Math.PI * reducedVolume * radius ** 3,
  ];
  expect(Math.abs(area - 135)).toBeLessThan(1);
  expect(Math.abs(volume - 94)).toBeLessThan(1);
  // Between the reference oblates at v = 0.60 and 0.65.
  expect({ branch, stability, height, poleDistance }).toEqual({
    branch: "oblate",
    stability: "lowest",
    height: expect.closeTo(0.696, 1),
    poleDistance: expect.closeTo(0.36, 1),
  });
  const report = folder.read("report.html");
  expect(report).toMatch(/data:image\/png.*Section.*Energy.*Constraints/s);
  expect(report).not.toContain("SI units");
  expect(readdirSync(folder.path())).toEqual(expect.arrayContaining(["shape.obj", "shape.vtu"]));
});

test("a user's STL relaxes to the prolate of its reduced volume", async () => {
  const brick = surfaceOf((x, y, z) => (x / 2.4) ** 4 + (y / 1.4) ** 4 + (z / 1.4) ** 4 - 1);
  const keys = ["start: { file: brick.stl }", "spacing: 0.2"];
  const { code, stderr, summary } = await run(keys, { "brick.stl": brick });
  expect(code, stderr).toBe(0);
  expect(summary).toMatchObject({ method: "level-set", branch: "prolate", settled: true });
  expect(summary.energy / summary.branches[0].energy).toBeCloseTo(1, 2);
});

test("an open surface is refused, at its line", async () => {
  const tube = surfaceOf((x, y) => Math.hypot(x, y) - 1);
  const { code, stderr, folder } = await run(["start: { file: tube.obj }"], { "tube.obj": tube });
  expect(code).toBe(2);
  expect(stderr).toMatch(/case\.yaml:2: tube\.obj: the surface is open.*close its holes/);
  expect(readdirSync(folder.path()).sort()).toEqual(["case.yaml", "tube.obj"]);
});

test.each([
  [["start: { ellipsoid: { semiAxes: [20, 20, 1] } }"], /:2: .*outside the supported range/],
  [["start: { torus: { majorRadius: 1, minorRadius: 1.2 } }"], /:2: .*touches itself/],
  [
    ["start: { ellipsoid: { semiAxes: [1, 1, 2] } }", "method: phase-field"].concat([
      "interfaceWidth: 0.05",
      "spacing: 0.1",
    ]),
    /:4: .*too thin.*0\.12 or more/,
  ],
])("%j is refused", async (keys, message) => {
  const { code, stderr } = await run(keys);
  expect(code).toBe(2);
  expect(stderr).toMatch(message);
});

test("a membrane that comes to touch itself leaves its history, and no shape", async () => {
  const keys = ["start: { ellipsoid: { semiAxes: [5, 5, 1] } }", "spacing: 0.5"];
  const { code, summary, folder } = await run(keys);
  expect(code).toBe(1);
  expect(summary).toMatchObject({
    status: "failed",
    error: expect.stringMatching(/touches itself/),
  });
  expect(summary.energy).toBeUndefined();
  expect(readdirSync(folder.path("out"))).not.toContain("shape.obj");
  expect(folder.read("out/report.html")).toMatch(/touches itself.*Constraints/s);
});

test.each([
  ["method=spline", /method does not go with osmosis/],
  ["time.step=null", /time\.step is missing/],
  ["osmosis=null", /case\.yaml:2: start\.outline belongs to osmosis/],
  ["start.outline=x + 1", /does not change its sign/],
  ["start.outline=sqrt(x - 0.2)", /start\.outline is NaN at/],
  ["interfaceWidth=0.01", /too thin.*0\.0157 or more/],
  ["spacing=0.1", /gives 4 sites along x/],
  ["osmosis.domain.max=[0.4, 0]", /osmosis\.domain is empty/],
])("osmosis with %s is refused", async (setting, message) => {
  const file = `${import.meta.dirname}/../fixtures/version-1/osmosis/case.yaml`;
  const flags = [...device, "--set", setting];
  const { code, stderr } = await tenel(["run", file, "--out", scratch().path(), ...flags]);
  expect(stderr).toMatch(message);
  expect(code).toBe(2);
});
