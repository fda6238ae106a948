import { existsSync, readFileSync } from "node:fs";
import { readCase } from "@tenel/cases";
import { createDevice } from "@tenel/device";
import { surfaceFacts } from "@tenel/geometry";
import { readMesh, writeMesh } from "@tenel/io";
import { gasPipelineKind, gasWellKind, soilAtmosphereKind } from "@tenel/porous-flow";
import { describeUnless } from "@tenel/tests/support";
import { boxMesh, Mesh } from "@tenel/unstructured-mesh";
import { flowKind, vaporKind } from "@tenel/vapor-transport";
import { dropKind, suspensionKind } from "@tenel/vesicle";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { chromiumPath } from "../support/chromium.ts";
import { launchChromium, servePlayground } from "../support/playground.ts";
import { channel, gasColumn, osmosis, ramp, unstable } from "./playground/cases.ts";
import { channelsOf, eventually, valueOfColour, visit } from "./playground/driver.ts";

const missing = chromiumPath ? undefined : "Chromium is not installed; set CHROMIUM to its path";
const data = new URL("../../../shared/data/", import.meta.url);
/** E/8πκ at v = 0.8, as in tests/validation/cases/vesicle-branches.ts. */
const prolateEnergy = 1.38744;
const grey = channelsOf(0x969da8);
const near = (value, tolerance) =>
  expect.toSatisfy((found) => Math.abs(found - value) <= tolerance, `${value} ± ${tolerance}`);
const colourNear = (hex) => channelsOf(hex).map((part) => near(part, 8));

/** Four squares in a row, with a field on the cells and one on the points, two groups of cells, and its sides. */
function strip() {
  const { data, points } = boxMesh([
    [0, 1, 2, 3, 4],
    [0, 1],
  ]);
  const heights = points.filter((_, i) => i % 3 === 1);
  return new Mesh({
    ...data,
    cellGroups: new Map([
      ["<b>sand</b>", Int32Array.of(0, 1)],
      ["clay", Int32Array.of(2, 3)],
    ]),
    cellData: new Map([["heat", { components: 1, values: Float64Array.of(10, 20, 30, 50) }]]),
    pointData: new Map([["height", { components: 1, values: heights }]]),
  });
}

describeUnless(missing, "the playground", () => {
  let site: Awaited<ReturnType<typeof servePlayground>>;
  beforeAll(async () => {
    site = await servePlayground();
  });
  afterAll(() => site?.close());

  describe.for([
    ["without WebGPU", false, "on WebAssembly with 1 thread,", "the CPU"],
    ["with WebGPU", true, "and", "WebGPU"],
  ])("%s", ([, hasWebGpu, computes, draws]) => {
    let browser: Awaited<ReturnType<typeof launchChromium>>;
    beforeAll(async () => {
      browser = await launchChromium(hasWebGpu);
    });
    afterAll(() => browser?.close());
    // The automatic choice would pass over a GPU that is emulated.
    const open = (view, viewport) =>
      visit(browser, site.address, `${hasWebGpu ? "?backend=webgpu" : ""}#${view}`, viewport);

    test("the wind tunnel starts by itself, and its blocks give off vapor", async () => {
      const app = await open("tunnel");
      await eventually(app.steps).toBeGreaterThan(0);
      const first = await app.picture();
      await eventually(async () => (await app.picture()).digest).not.toBe(first.digest);
      await eventually(() => app.text(".progress")).toMatch(/Running.*\d steps\/s.*\d frames\/s/);
      expect(await app.text(".backend")).toBe(`Computes ${computes} draws on ${draws}`);
      await app.press("Pause");
      await eventually(() => app.text(".progress")).toMatch(/Paused/);
      // Upstream, in the first block, and just behind it.
      const [air, block, wake] = [0.0225, 0.14, 0.1625].map((x) => [x / 0.9, 0.1325 / 0.32]);
      const { colours } = await app.picture(air, block, wake);
      const range = await app.barRange();
      expect(valueOfColour(colours[0], range)).toEqual(near(0.25, 0.02 * (range[1] - range[0])));
      expect(colours[1]).toEqual(grey);
      expect(valueOfColour(colours[2], range)).toBeGreaterThan((range[0] + range[1]) / 2);
      await app.pointAt(...air);
      await eventually(() => app.fact("Point")).toEqual([0.0225, 0.1325]);
      expect(await app.fact("Relative humidity")).toEqual([near(0.25, 1e-3)]);
    });

    test("a case file gives Poiseuille's profile and force, after a bad one and a blow-up", async () => {
      const app = await open("files");
      await app.drop({ "typo.yaml": channel.replace("spacing", "spaceing") });
      await eventually(app.notice).toMatch(/^typo\.yaml:3: .*"spacing"/);
      await app.drop({ "unstable.yaml": unstable });
      await eventually(app.notice).toMatch(/blew up by step \d+/);
      expect(await app.text(".progress")).toMatch(/^Stopped/);

      await app.drop({ "channel.yaml": channel });
      await eventually(() => app.text(".progress")).toMatch(/Finished · t = 7.0/);
      expect(await app.notice()).toBe("");
      const heights = [2, 5, 8, 13].map((row) => (row + 0.5) / 16);
      const points = heights.map((y) => [0.51, (y + 0.25) / 1.25]);
      const { colours } = await app.picture([0.5, 0.1], ...points);
      const range = await app.barRange();
      expect(colours.shift()).toEqual(grey);
      for (const [i, y] of heights.entries()) {
        expect(valueOfColour(colours[i], range)).toEqual(near(4 * y * (1 - y), 0.025));
        await app.pointAt(...points[i]);
        await eventually(() => app.fact("Point")).toEqual([1.031, near(y, 1e-3)]);
        expect(await app.fact("Velocity")).toEqual([near(4 * y * (1 - y), 0.01), near(0, 1e-3)]);
      }
      expect(await app.readPlot("Force along x")).toEqual([near(7, 0.02), near(0.8, 0.008)]);
      // Vorticity is -du/dy: blue in the lower half, and red in the upper.
      await app.control("Field").selectOption("Vorticity");
      await eventually(async () => (await app.fact("Vorticity"))[0]).toEqual(
        near(8 * heights[3] - 4, 0.04),
      );
      const [lower, upper] = (await app.picture(points[0], points[3])).colours;
      expect([lower[2] - lower[0], upper[0] - upper[2]].map((lead) => lead > 60)).toEqual([
        true,
        true,
      ]);
    });

    test("slices of a 3D flow show the sites that they say", async () => {
      const app = await open("files");
      await app.drop({ "channel.yaml": channel });
      await app.press("Pause");
      await app.drop({ "ramp.yaml": ramp });
      for (const [plane, point] of [
        ["From the side (x, z)", [0.85, 0.25, 0.15]],
        ["From above (x, y)", [0.85, 0.65, 0.25]],
        ["Across (y, z)", [0.25, 0.15, 0.45]],
      ]) {
        const [x, y, z] = point;
        const shares = { x: x / 1.2, y: y / 0.8, z: z / 0.6 };
        const place = /\((.), (.)\)/
          .exec(plane)
          .slice(1)
          .map((axis) => shares[axis]);
        await app.control("Slice").selectOption(plane);
        await app.control("Slice position").fill("2");
        await app.pointAt(...place);
        await eventually(() => app.fact("Point")).toEqual(point);
        const speed = x + 2 * y + 4 * z;
        expect((await app.fact("Velocity"))[0]).toEqual(near(speed, 1e-3));
        const [colour] = (await app.picture(place)).colours;
        expect(valueOfColour(colour, await app.barRange())).toEqual(near(speed, 0.09));
      }
    });

    test("the vesicle follows its slider, can be downloaded, and relaxes", async () => {
      const app = await open("vesicle");
      await eventually(() => app.text("h2")).toBe("oblate, the lowest shape");
      await app.control("Reduced volume").press("End");
      await eventually(() => app.fact("Energy E/8πκ")).toEqual([1]);
      // A sphere is a disc, which fills the picture but for a margin of 8 %.
      const discShare = async () => {
        const { drawn, width, height } = await app.picture();
        return drawn / (Math.min(width, height) / 1.08) ** 2;
      };
      await eventually(discShare).toEqual(near(Math.PI / 4, 0.005));
      const [[red, green, blue]] = (await app.picture([0.5, 0.5])).colours;
      expect(red).toBeGreaterThan(2 * Math.max(green, blue));

      await app.control("Reduced volume").fill("0.8");
      await eventually(() => app.fact("Energy E/8πκ")).toEqual([near(prolateEnergy, 1e-3)]);
      expect(await app.readPlot("Energy diagram")).toEqual([
        near(0.8, 2e-3),
        near(prolateEnergy, 5e-3),
      ]);
      await eventually(discShare).toBeLessThan(0.5);
      const { mesh } = await readMesh(await app.download("Download the surface as STL"), {
        name: "a.stl",
      });
      expect(surfaceFacts(mesh)).toMatchObject({
        watertight: true,
        area: near(4 * Math.PI, 0.02),
        signedVolume: near((0.8 * 4 * Math.PI) / 3, 0.015),
      });

      const equilibrium = await app.picture();
      await app.press("Watch a relaxation");
      await eventually(() => app.text("h2")).toBe("relaxing");
      const [early] = await app.fact("Energy E/8πκ");
      const start = await app.picture();
      await eventually(async () => (await app.fact("Energy E/8πκ"))[0]).toBeLessThan(early - 1e-3);
      await eventually(async () => (await app.picture()).digest).not.toBe(start.digest);
      expect(await app.text(".backend")).toMatch(new RegExp(`on WebAssembly.*draws on ${draws}`));
      // Splines need f64, so with WebGPU the rest would be the same computation again.
      if (hasWebGpu) return;
      await eventually(() => app.text("h2")).toBe("prolate, settled");
      const [late] = await app.fact("Energy E/8πκ");
      expect(late).toBeLessThan(early - 0.01);
      expect(late).toEqual(near(prolateEnergy, 0.005));
      await eventually(async () => (await app.picture()).drawn / equilibrium.drawn).toEqual(
        near(1, 0.02),
      );
    });

    test("a mesh shows its groups and fields, also after a bad file", async () => {
      const app = await open("files");
      const bytes = writeMesh(strip(), "strip.vtu");
      await app.drop({ "short.vtu": bytes.subarray(0, bytes.length >> 1) });
      await eventually(app.notice).toMatch(/^short\.vtu/);
      await app.drop({ "strip.vtu": bytes });
      await eventually(() => app.fact("Area")).toEqual([4]);
      expect(await app.notice()).toBe("");
      const cells = [0, 1, 2, 3].map((cell) => [0.5 + (cell - 1.5) / 4 / 1.08, 0.5]);
      const colours = async () => (await app.picture(...cells)).colours;
      const [sand, clay] = [0x56b4e9, 0xe69f00].map(colourNear);
      await eventually(colours).toEqual([sand, sand, clay, clay]);
      const { width, height } = await app.picture();
      const floor = (await app.picture([0.6, 0.5 - width / height / 8 / 1.08])).colours[0];
      const swatch = app.view.locator("label", { hasText: "yMin" }).locator(".swatch");
      expect(await swatch.evaluate(({ style }) => style.backgroundColor)).toBe(
        `rgb(${floor.slice(0, 3).join(", ")})`,
      );
      await app.view.getByLabel("<b>sand</b>").uncheck();
      await eventually(colours).toEqual([[0, 0, 0, 0], [0, 0, 0, 0], clay, clay]);
      await app.control("Colour by").selectOption("heat");
      await eventually(colours).toEqual([0x440154, 0x3b528b, 0x21918c, 0xfde725].map(colourNear));
      expect(await app.barRange()).toEqual([10, 50]);
      await app.control("Colour by").selectOption("height");
      await eventually(colours).toEqual(cells.map(() => colourNear(0x21918c)));
      expect(await app.text(".backend")).toMatch(new RegExp(`draws on ${draws}`));

      // The lower half of a cube has the outline of a flatter box, which its edges do not change.
      await app.drop({
        "cube.msh": writeMesh(boxMesh([0, 1, 2].map(() => [0, 1, 2])), "cube.msh"),
      });
      await eventually(() => app.fact("Volume")).toEqual([8]);
      const [azimuth, elevation] = [0.5, 0.62];
      const outline = (height) =>
        4 * Math.sin(elevation) +
        2 * height * Math.cos(elevation) * (Math.cos(azimuth) + Math.sin(azimuth));
      const seen = async () => {
        const { drawn, height } = await app.picture();
        return drawn * ((2 * 1.08 * Math.sqrt(3)) / height) ** 2;
      };
      await eventually(seen).toEqual(near(outline(2), 0.08));
      await app.control("Part kept").fill("0.5");
      await eventually(seen).toEqual(near(outline(1), 0.08));
    });

    if (hasWebGpu) {
      test("after the GPU is lost, the same case goes on on WebAssembly", async () => {
        const app = await open("files");
        await app.drop({ "long.yaml": channel.replace("end: 7", "end: 7000") });
        await eventually(app.steps).toBeGreaterThan(0);
        expect(await app.text(".backend")).toBe("Computes and draws on WebGPU");
        for (const worker of app.page.workers()) {
          await worker.evaluate(() => {
            const { createCommandEncoder } = GPUDevice.prototype;
            GPUDevice.prototype.createCommandEncoder = function () {
              this.destroy();
              return createCommandEncoder.call(this);
            };
          });
        }
        await eventually(app.notice).toMatch(/GPU was lost/);
        await eventually(() => app.text(".backend")).toMatch(/^Computes on WebAssembly/);
        await app.pointAt(0.51, (0.53125 + 0.25) / 1.25);
        await eventually(async () => (await app.fact("Velocity"))[0]).toEqual(near(0.996, 0.01));
        expect(await app.text("h2")).toBe("long.yaml");
        expect((await app.picture([0.5, 0.1])).colours).toEqual([grey]);
      });
      return;
    }

    test("the wind, moved blocks and a dropped STL are in the flow and in the saved case", async () => {
      const app = await open("tunnel");
      const isSolid = async (x, y) =>
        `${(await app.picture([x / 0.9, y / 0.32])).colours}` === `${grey}`;
      await app.press("Pause");
      await eventually(() => isSolid(0.14, 0.13)).toBe(true);
      await app.control("Wind").press("ArrowRight");
      await app.pointAt(0.9, 0.9);
      await eventually(async () => (await app.fact("Velocity"))[0]).toBe(0.11);

      const picture = await app.view.locator("canvas").boundingBox();
      const place = (x, y) => [
        picture.x + (x / 0.9) * picture.width,
        picture.y + (1 - y / 0.32) * picture.height,
      ];
      await app.page.mouse.move(...place(0.14, 0.13));
      await app.page.mouse.down();
      await app.page.mouse.move(...place(0.1, 0.23));
      await app.page.mouse.up();
      await eventually(() => isSolid(0.1, 0.23)).toBe(true);
      expect(await isSolid(0.14, 0.13)).toBe(false);
      await app.view.getByTitle("second-block").press("Shift+ArrowDown");
      await eventually(() => isSolid(0.3, 0.16)).toBe(true);

      await app.drop({ "broken.stl": "solid a\nfacet normal 0 0 oops" });
      await eventually(app.notice).toMatch(/^broken\.stl:2/);
      const stl = writeMesh(boxMesh([0, 1, 2].map(() => [0, 100])), "cube.stl");
      await app.drop({ "cube.stl": stl });
      await eventually(() => isSolid(0.45, 0.16)).toBe(true);

      const saved = readCase(await app.download("Save case"), {
        name: "saved.yaml",
        kinds: [flowKind, vaporKind],
      });
      expect(saved.input).toMatchObject({
        referenceSpeed: 0.11,
        boundaries: { xMin: { velocity: [0.11, 0] } },
        bodies: [
          { box: { min: [0.08, 0.21] } },
          { box: { min: [0.28, 0.155] } },
          { file: "cube.stl" },
        ],
      });
      const device = await createDevice({ backend: "js" });
      const { facts } = await saved.plan({ device, readMesh: (name) => readMesh(stl, { name }) });
      device.dispose();
      expect(await app.fact("Time step")).toEqual([near(facts.timeStep.value, 1e-6)]);
    });

    test("a porous case runs in the view of files", async () => {
      const app = await open("vesicle");
      await app.drop({ "gas.yaml": gasColumn });
      await eventually(() => app.text(".progress")).toMatch(/Finished/);
      await app.control("Colour by").selectOption("pressure");
      const shown = async () => {
        const [colour] = (await app.picture([0.5 + 0.025 / 1.08, 0.55])).colours;
        return valueOfColour(colour, await app.barRange());
      };
      await eventually(shown).toEqual(near(1e5 * Math.sqrt(4 - 3 * 0.525), 2e3));
    });

    test("an osmosis case runs there too", async () => {
      const app = await open("vesicle");
      await app.drop({ "osmosis.yaml": osmosis });
      await eventually(() => app.text(".progress")).toMatch(/Finished/);
      expect(await app.fact("Area")).toEqual([0.12]);
      // The phase is 1, in red, at the lower left, and -1 elsewhere.
      const { colours } = await app.picture([0.3, 0.2], [0.7, 0.2], [0.3, 0.8]);
      expect(colours.map(([red, , blue]) => Math.sign(red - blue))).toEqual([1, -1, -1]);
    });

    test.for([gasWellKind, gasPipelineKind, soilAtmosphereKind, dropKind, suspensionKind])(
      "so does an example of the kind $name",
      async ({ examples: [example] }) => {
        const app = await open("vesicle");
        await app.drop({ "example.yaml": example.text });
        await eventually(() => app.text(".progress")).toMatch(/(Running|Finished).*step [1-9]/);
        expect((await app.fact("Cells"))[0]).toBeGreaterThan(1);
      },
    );

    test("a quick slider skips to its last value, and a relaxation starts where it can end", async () => {
      const app = await open("vesicle");
      // A worker that has finished its diagram is idle, and wakes at the first command.
      const ends = () =>
        app.view
          .locator(".curve")
          .evaluateAll(([curve]) => curve?.getAttribute("d").match(/L/g)?.length);
      await eventually(ends).toBe(55);
      const shown = await app.view.locator(".facts.wide").evaluateHandle((facts) => {
        const changes = [];
        new MutationObserver((more) => changes.push(...more)).observe(facts, { childList: true });
        return changes;
      });
      await app.control("Reduced volume").evaluate((slider) => {
        for (let step = 40; step >= 0; step--) {
          slider.value = 0.45 + 0.005 * step;
          slider.dispatchEvent(new Event("input"));
        }
      });
      await eventually(() => app.fact("Reduced volume")).toEqual([0.45]);
      expect(await shown.evaluate(({ length }) => length)).toBeLessThan(20);
      // Here a flat spheroid would touch itself.
      await app.press("Watch a relaxation");
      await eventually(() => app.text("h2")).toBe("relaxing");
      const text = await app.view.locator("textarea").inputValue();
      const [least, middle, most] = JSON.parse(/\[.*\]/.exec(text)[0]).sort((a, b) => a - b);
      expect(middle).toBe(least);
      expect(most).toBeGreaterThan(middle);
    });

    test("beside a block, the probe sees through its handle, and a restart keeps the slice", async () => {
      const app = await open("tunnel");
      await eventually(app.steps).toBeGreaterThan(0);
      await app.press("Pause");
      await app.control("Case").selectOption("blocks-3d");
      await app.control("Slice position").fill("2");
      await app.pointAt(0.125 / 0.6, 0.055 / 0.22);
      await eventually(() => app.fact("Point")).toEqual([0.125, -0.075, 0.055]);
      await app.press("Play");
      await eventually(app.steps).toBeGreaterThan(0);
      await app.press("Pause");
      await app.press("Restart");
      await eventually(app.steps).toBe(0);
      expect(await app.control("Slice position").inputValue()).toBe("2");
    });

    test("on a phone, each view fits, and the Tab key reaches every control under a name", async () => {
      const app = await open("files", { width: 360, height: 700 });
      await app.drop({ "strip.vtu": writeMesh(strip(), "strip.vtu") });
      for (const name of ["Files", "Vesicle", "Wind tunnel"]) {
        await app.page.getByRole("link", { name }).press("Enter");
        await eventually(
          async () =>
            (await app.view.getAttribute("aria-label")) === name && (await app.picture()).drawn > 0,
        ).toBe(true);
        const tree = await app.page.locator("body").ariaSnapshot();
        const controls = tree.match(
          /- '?(button|link|combobox|slider|checkbox|textbox|application)\b.*/g,
        );
        expect(controls.length).toBeGreaterThan(12);
        expect(controls.filter((line) => !/^- '?\w+ "/.test(line))).toEqual([]);
        const unreached = await app.page.evaluateHandle(() => {
          const all = document.querySelectorAll(
            "a, button, select, input, textarea, summary, canvas",
          );
          const left = new Set([...all].filter((element) => element.checkVisibility()));
          document.addEventListener("focusin", ({ target }) => left.delete(target));
          left.delete(document.activeElement);
          return left;
        });
        for (let press = 0; press < controls.length + 3; press++)
          await app.page.keyboard.press("Tab");
        expect(
          await unreached.evaluate((left) => [...left].map((element) => element.outerHTML)),
        ).toEqual([]);
        expect(await app.page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
      }
      await app.view.locator("canvas").press("ArrowRight");
      await eventually(async () => (await app.fact("Point"))[0]).toEqual(near(0.4575, 0.006));
    });

    test("an isolated page has threads, and a missing GPU is explained", async () => {
      const app = await visit(browser, site.isolated, "?threads=2&backend=webgpu");
      await eventually(app.steps).toBeGreaterThan(0);
      expect(await app.text(".backend")).toMatch(/WebAssembly with 2 threads/);
      expect(await app.notice()).toMatch(/webgpu back end is not available.*WebAssembly is used/);
    });

    describeUnless(
      existsSync(data) ? undefined : "../shared/data is absent",
      "files of other programs",
      () => {
        test("each is drawn, and has the measure that they find", async () => {
          const app = await open("files", { width: 900, height: 500 });
          const expected = JSON.parse(readFileSync(new URL("expected.json", data), "utf8"));
          const paths = Object.keys(expected).filter((path) => /^(meshes|surfaces)\//.test(path));
          expect(paths.length).toBeGreaterThan(30);
          const bytesOf = (path) => [path.split("/")[1], readFileSync(new URL(path, data))];
          await app.drop(Object.fromEntries(paths.map(bytesOf)));
          for (const path of paths) {
            const [, name] = path.split("/");
            const { measure, area = measure, dimension = 2 } = expected[path];
            await app.control("File").selectOption(name);
            await eventually(async () => [await app.text("h2"), await app.text(".busy")]).toEqual([
              name,
              "",
            ]);
            expect(await app.notice(), name).toBe("");
            // That file holds three small tetrahedra, far apart.
            const least = name === "para_test.vtk" ? 1000 : 5000;
            await eventually(async () => (await app.picture()).drawn).toBeGreaterThan(least);
            // Curved elements are read by their corners: this disc becomes a regular 23-gon.
            const isCurved = name === "quadratic_tri.msh";
            const wanted = isCurved ? (23 / 8) * Math.sin((2 * Math.PI) / 23) : area;
            expect(await app.fact(["Length", "Area", "Volume"][dimension - 1]), name).toEqual([
              near(wanted, 1e-3 * wanted),
            ]);
          }
        });
      },
    );
  });
});
