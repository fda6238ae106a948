import { readdirSync, writeFileSync } from "node:fs";
import { surfaceFacts } from "@tenel/geometry";
import { readMeshFile } from "@tenel/io/node";
import { expect, test } from "vitest";
import { scratch, tenel } from "../../apps/cli/test/program.ts";
import { workspaceFor } from "./workspace.ts";

const vesicle = (words, ...more) =>
  tenel(["vesicle", ...words.split(" ").filter(Boolean), ...more]);

test("the program prints the lowest shape, names the others and writes nothing", async (context) => {
  const workspace = workspaceFor(context, "");
  const { code, stdout } = await workspace.tenel(["vesicle", "--reduced-volume", "0.6"]);
  expect(code).toBe(0);
  expect(stdout).toMatch(/^Oblate: the lowest.*1\.95568.*stomatocyte +metastable +1\.97738/s);
  expect(workspace.list()).toEqual(["case.yaml"]);
});

test("--out leaves closed surfaces, a summary and a report", async () => {
  const folder = scratch();
  const { stdout } = await vesicle("--reduced-volume 0.8 --json --out", folder.path());
  expect(JSON.parse(stdout)).toEqual(folder.summary());
  expect(folder.summary()).toMatchObject({
    kind: "vesicle",
    status: "finished",
    branch: "prolate",
    reducedVolume: 0.8,
    energy: expect.closeTo(1.38744, 4),
    height: expect.closeTo(3.2889, 3),
    width: expect.closeTo(1.275, 3),
    files: readdirSync(folder.path()).sort(),
  });
  for (const file of ["shape.obj", "shape.vtu"]) {
    expect(surfaceFacts((await readMeshFile(folder.path(file))).mesh)).toMatchObject({
      watertight: true,
      consistentlyOriented: true,
      eulerCharacteristic: 2,
      area: expect.closeTo(4 * Math.PI, 1),
      signedVolume: expect.closeTo((0.8 * 4 * Math.PI) / 3, 1),
    });
  }
  expect(folder.read("report.html")).toMatch(/prolate at v = 0.8.*data:image\/png.*Section/s);
});

test("a sweep gives the crossing, a table and the diagram", async () => {
  const folder = scratch();
  await vesicle("--sweep 0.64:0.78 --out", folder.path());
  expect(folder.summary().sweep.crossings).toMatchObject([
    { reducedVolume: expect.closeTo(0.6511, 3), below: "oblate", above: "prolate" },
  ]);
  expect(folder.read("sweep.csv")).toMatch(/^oblate,0\.7,1\.69911.*,metastable$/m);
  expect(folder.read("report.html")).toMatch(/Energy diagram.*stroke-dasharray/s);
});

test("a method in 3D gives the same quantities", async () => {
  const words = "--reduced-volume 0.8 --method spline --spacing 0.6 --backend wasm --threads 1";
  expect(JSON.parse((await vesicle(words, "--json")).stdout)).toMatchObject({
    method: "spline",
    branch: "prolate",
    stability: "lowest",
    energy: expect.closeTo(1.38744, 2),
    height: expect.closeTo(3.2889, 1),
    width: expect.closeTo(1.275, 1),
  });
});

test("a saddle comes with a warning", async () => {
  const { code, stderr } = await vesicle("--reduced-volume 0.9 --branch oblate");
  expect(code).toBe(0);
  expect(stderr).toContain("Warning: this oblate is a saddle");
});

test("a file of the user's is overwritten only with --force", async () => {
  const folder = scratch();
  writeFileSync(folder.path("shape.obj"), "mine");
  const words = "--reduced-volume 1 --spontaneous-curvature -1 --out";
  expect((await vesicle(words, folder.path())).code).toBe(2);
  expect(folder.read("shape.obj")).toBe("mine");
  await vesicle(words, folder.path(), "--force");
  expect(folder.summary()).toMatchObject({ branch: "sphere", energy: 2.25 });
});

test.each([
  ["", "give --reduced-volume"],
  ["--reduced-volume 1.2", "more than a sphere's"],
  ["--reduced-volume 0.2", "give one from 0.45 to 1"],
  ["--reduced-volume 0,8", "give a number"],
  ["--reduced-volume 0.8 --spontaneous-curvature 5", "give one from -2 to 2"],
  ["--reduced-volume 0.8 --branch pear", "prolate, oblate, stomatocyte"],
  ["--reduced-volume 0.8 --branch stomatocyte", "ends at a reduced volume of about 0.660"],
  ["--reduced-volume 0.49465 --branch oblate", "the membrane touches itself"],
  ["--reduced-volume 0.2 --method level-set", "give one from 0.45 to 1"],
  ["--reduced-volume 0.8 --branch stomatocyte --method phase-field", "the branch ends at"],
  ["--reduced-volume 0.58 --method level-set", "ask for the axisymmetric method"],
  ["--reduced-volume 0.58 --method spline", "no spheroid turns into the stomatocyte"],
  [
    "--reduced-volume 0.8 --method phase-field --spacing 0.1 --interface-width 0.05 --backend js",
    "too thin",
  ],
  ["--reduced-volume 0.8 --spacing 0.1", "the axisymmetric method takes no --spacing"],
  ["--sweep 0.6:0.8 --method spline", "finds one shape"],
  ["--sweep 0.6", "give two reduced volumes"],
  ["--sweep 0.6:0.6", "move its ends apart"],
  ["--sweep 0.8:0.8002 --branch stomatocyte", "there is no stomatocyte"],
])("vesicle %s is refused", async (words, message) => {
  const folder = scratch();
  const { code, stdout } = await vesicle(words, "--json", "--out", folder.path());
  expect(code).toBe(2);
  expect(JSON.parse(stdout)).toEqual({
    status: "refused",
    error: expect.stringContaining(message),
  });
  expect(readdirSync(folder.path())).toEqual([]);
});
