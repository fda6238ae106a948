import { existsSync, readdirSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { pathToFileURL } from "node:url";
import { describeUnless } from "@tenel/tests/support";
import { build } from "esbuild";
import { afterAll, beforeAll, expect, test } from "vitest";
import { entryPointsOf, readManifest, readPackages, root } from "../../scripts/workspace.ts";
import { openBrowser } from "../conformance/browser.ts";
import { chromiumPath } from "../support/chromium.ts";
import { Project, projectFor } from "./installed/project.ts";
import { shortRun } from "./installed/short-runs.ts";

const { version } = readManifest(".");
const packages = readPackages();
const entryPoints = packages.flatMap(entryPointsOf).map(({ name }) => name);
const program = (name) => readFileSync(join(import.meta.dirname, "installed", name), "utf8");

let store: Project;
let tarballs: { umbrella: string; packages: string[] };
beforeAll(async () => {
  store = new Project();
  tarballs = await store.pack();
});
afterAll(() => store.remove());

/** The tarballs of a package and of all that it depends on. */
function tarballsFor(name) {
  const { dependencies = {} } = packages.find((each) => each.name === name);
  const below = Object.keys(dependencies).filter((each) => each.startsWith("@tenel/"));
  const file = `${name.replace("@tenel/", "tenel-")}-${version}.tgz`;
  const own = tarballs.packages.find((path) => basename(path) === file);
  return [...new Set([own, ...below.flatMap(tarballsFor)])];
}

test.for([
  // git gives the last commit, without the changes in the working tree.
  ["a git URL", "tenel", () => [`git+${pathToFileURL(root).href.replace(/\/$/, "")}`]],
  ["the umbrella's tarball", "tenel", () => [tarballs.umbrella]],
  ["the packages' tarballs", "@tenel", () => tarballs.packages],
])("all works when installed from %s", async ([, prefix, source], context) => {
  const project = projectFor(context);
  await project.install(...source());
  expect(await project.run(["npx", "tenel", "--version"])).toBe(`${version}\n`);

  const tunnel = JSON.parse(await project.run(shortRun("wind-tunnel")));
  expect(tunnel).toMatchObject({ kind: "vapor-transport", status: "finished" });
  expect(tunnel.steps).toBeGreaterThan(10);
  // The wind blows towards −x, at 0.8 m/s outside the boundary layers.
  expect(tunnel.meanVelocity[0]).toBeLessThan(-0.6);
  expect(tunnel.meanVelocity[0]).toBeGreaterThan(-0.8);
  expect(existsSync(project.path("out/wind-tunnel/report.html"))).toBe(true);

  // The discocyte is lowest between 0.592 and 0.651 (Seifert, Berndl and Lipowsky, 1991).
  const vesicle = ["tenel", "vesicle", "--reduced-volume", "0.62", "--json", "--out", "cell"];
  expect(JSON.parse(await project.run(vesicle)).branch).toBe("oblate");
  expect(existsSync(project.path("cell/shape.obj"))).toBe(true);

  project.write("all.js", entryPoints.map((name) => `import "${prefix}/${name}";\n`).join(""));
  expect(await project.run(["node", "all.js"])).toBe("");
});

test("@tenel/sparse-solvers works alone, without the optional packages", async (context) => {
  const project = projectFor(context);
  await project.install("--omit=optional", ...tarballsFor("@tenel/sparse-solvers"));
  const installed = readdirSync(project.path("node_modules"), { recursive: true })
    .filter((path) => /^(@[^/]+\/)?[^/]+\/package.json$/.test(path))
    .map((path) => path.replace("/package.json", ""));
  const own = ["containers", "device", "shaders", "sparse-solvers"].map((name) => `@tenel/${name}`);
  expect(installed.sort()).toEqual([...own, "acorn"]);

  project.write("poisson.ts", program("poisson.ts"));
  await project.compile(["poisson.ts"], { skipLibCheck: false, types: [] });
  const { converged, iterations, middle } = JSON.parse(await project.run(["node", "poisson.js"]));
  expect(converged).toBe(true);
  expect(iterations).toBeGreaterThan(0);
  expect(middle).toBeCloseTo(0.25, 6);
});

const noBrowser = chromiumPath ? undefined : "Chromium is not installed; set CHROMIUM to its path";
describeUnless(noBrowser, "a minified bundle for browsers", () => {
  test.for([
    ["@tenel", () => tarballsFor("@tenel/lbm")],
    ["tenel", () => [tarballs.umbrella]],
  ])("of %s/lbm runs in Chromium", async ([prefix, source], context) => {
    const project = projectFor(context);
    await project.install("--omit=optional", ...source());
    project.write("page.js", program("page.ts").replaceAll('"@tenel/', `"${prefix}/`));
    const { outputFiles, warnings } = await build({
      absWorkingDir: project.root,
      entryPoints: ["page.js"],
      platform: "browser",
      format: "esm",
      bundle: true,
      minify: true,
      write: false,
    });
    expect(warnings).toEqual([]);
    const browser = await openBrowser(outputFiles[0].text);
    context.onTestFinished(() => browser.close());
    expect(await browser.visit("isolated")).toEqual({ peak: expect.closeTo(1, 2), threads: 2 });
  });
});

test.for([
  ["publint", ["--strict"]],
  ["attw", ["--profile", "esm-only", "--no-definitely-typed"]],
])("%s passes on every tarball", async ([tool, flags]) => {
  const command = join(root, "scripts/tools/node_modules/.bin", tool);
  expect(tarballs.packages).toHaveLength(packages.length);
  for (const tarball of [tarballs.umbrella, ...tarballs.packages]) {
    // Without its types, attw has nothing to object to, and says so.
    expect(await store.run([command, tarball, ...flags])).not.toMatch(/does not contain types/);
  }
});
