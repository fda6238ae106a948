import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { describeUnless, missingCommand } from "@tenel/tests/support";
import { afterAll, beforeAll, expect, test } from "vitest";
import { chromiumPath } from "../support/chromium.ts";
import { awkwardName, wetBlock } from "./cases.ts";
import { runCase, Workspace } from "./workspace.ts";

const python = "/usr/bin/python3";
const workspace = new Workspace(wetBlock);
const run = {};
const near = (values) => values.map((value) => expect.closeTo(value, 5));

beforeAll(async () => {
  Object.assign(run, await workspace.tenel([...runCase, "--out", "results"]));
  expect(run.code, run.stderr).toBe(0);
  run.summary = JSON.parse(workspace.read("results/summary.json"));
});
afterAll(() => workspace.remove());

test("a run names its back end and its report, with progress in plain lines", () => {
  expect(run.stderr).toMatch(/^case: vapor-transport on the wasm back end/);
  expect(run.stderr.match(/^100 % {2}t = 0\.50* of 0\.5 s {2}step 50$/gm)).toHaveLength(1);
  expect(run.stderr).not.toContain("\r");
  expect(run.stdout).toMatch(/^Finished at t = 0\.5 s, after 50 steps in .*\nReport: .*\.html\n$/);
  expect(workspace.list()).toEqual(["case.yaml", "results"]);
});

test("the summary has the keys of the manual, and a wet wake behind a block with drag", () => {
  const { probes, forces, seconds, meanVelocity, ...rest } = run.summary;
  const head = { kind: "vapor-transport", status: "finished", backend: "wasm", steps: 50 };
  expect(rest).toMatchObject({ ...head, time: expect.closeTo(0.5, 9) });
  expect(seconds).toBeGreaterThan(0);
  expect(Math.abs(meanVelocity[0] - 0.5)).toBeLessThan(0.15);
  expect(forces[awkwardName][0]).toBeGreaterThan(0);
  expect(probes.wake[0].humidity).toBeGreaterThan(0.26);
  expect(probes.wake[0].humidity).toBeLessThan(1);
});

test("a probe's history goes from the initial state to the summary's", () => {
  const [header, ...lines] = workspace.read("results/histories/probe-wake.csv").trim().split("\n");
  const rows = lines.map((line) => line.split(",").map(Number));
  const { point, velocity, pressure, humidity } = run.summary.probes.wake[0];
  expect(header).toBe("time,x,y,z,velocityX,velocityY,velocityZ,pressure,humidity");
  expect(rows[0]).toEqual(near([0, ...point, 0, 0, 0, 0, 0.25]));
  expect(rows.at(-1)).toEqual([run.summary.time, ...point, ...velocity, pressure, humidity]);
});

describeUnless(missingCommand(python, "-c", "import vtkmodules"), "VTK", () => {
  const readSeries = async (name) => {
    const script = join(import.meta.dirname, "read-series.py");
    const point = JSON.stringify(run.summary.probes.wake[0].point);
    const { stdout, stderr } = await workspace.execute([python, script, `results/${name}`, point]);
    expect(stderr).toBe("");
    const series = JSON.parse(stdout);
    expect(series.map(({ time }) => time)).toEqual(near([0, 0.25, 0.5]));
    return series;
  };

  test("reads the flow, and finds the probe's velocity at its site", async () => {
    const last = (await readSeries("flow.pvd")).at(-1);
    expect([last.cells, ...last.bounds]).toEqual(near([16 * 8 * 8, 0, 0.8, 0, 0.4, 0, 0.4]));
    expect(last.values.velocity).toEqual(near(run.summary.probes.wake[0].velocity));
  });

  test("reads the vapor on a mesh with a hole for the block", async () => {
    const [first, , last] = await readSeries("vapor.pvd");
    const cells = 12 * 6 * 6 - 2 * 2 * 4;
    expect([last.cells, ...last.bounds]).toEqual(near([cells, 0.1, 0.7, 0.05, 0.35, 0, 0.3]));
    expect(first.values.humidity).toEqual(near([0.25]));
    expect(last.values.humidity).toEqual(near([run.summary.probes.wake[0].humidity]));
  });
});

describeUnless(chromiumPath ? undefined : "Chromium is not installed", "Chromium", () => {
  test("decodes every picture of the report, and shows a name as text", async () => {
    // The report allows no script, so a page around it does the looking.
    // The dump waits for the load event but for no promise, so all is done by the end of that event.
    const look = `<script>
    const copyImages = () => {
      for (const image of frames[0].document.querySelectorAll("image")) {
        document.body.append(Object.assign(new Image(), { src: image.href.baseVal }));
      }
    };
    const decode = (image) => {
      const { naturalWidth: width, naturalHeight: height } = image;
      if (width === 0) return "rejected";
      const context = new OffscreenCanvas(width, height).getContext("2d");
      context.drawImage(image, 0, 0);
      return context.getImageData(0, 0, width, height).data.some(Boolean) ? "fulfilled" : "blank";
    };
    </script><iframe src="results/report.html" onload="copyImages()"></iframe><script>onload = () => {
      const page = frames[0].document;
      document.body.textContent = encodeURIComponent(JSON.stringify({
        images: [...document.images].map(decode),
        curves: [...page.querySelectorAll(".curve")].map((path) => path.getTotalLength()),
        foreign: page.querySelectorAll("b, script, link, [src], [href^=http]").length,
        text: page.body.textContent,
      }));
    }</script>`;
    writeFileSync(workspace.path("look.html"), look);
    const { stdout } = await workspace.execute([
      chromiumPath,
      ...["--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-sync"],
      ...["--disable-background-networking", "--disable-component-update"],
      ...(process.getuid?.() === 0 ? ["--no-sandbox"] : []),
      ...["--allow-file-access-from-files", "--virtual-time-budget=10000", "--dump-dom"],
      `--user-data-dir=${workspace.path("profile")}`,
      pathToFileURL(workspace.path("look.html")).href,
    ]);
    const seen = JSON.parse(decodeURIComponent(/<body>(.*?)<\/body>/s.exec(stdout)[1]));
    expect(new Set(seen.images)).toEqual(new Set(["fulfilled"]));
    expect(Math.min(...seen.curves)).toBeGreaterThan(50);
    expect(seen.curves.length).toBeGreaterThan(3);
    expect(seen.foreign).toBe(0);
    expect(seen.text).toContain(`Force on ${awkwardName}`);
    expect(seen.text).toContain(wetBlock);
  });
});
