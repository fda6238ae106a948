import { gzipSync } from "node:zlib";
import { describeUnless } from "@tenel/tests/support";
import { build } from "esbuild";
import { expect, test } from "vitest";
import { image, sevens, tetrahedra } from "../../packages/io/test/samples.ts";
import { openBrowser } from "../conformance/browser.ts";
import { chromiumPath } from "../support/chromium.ts";

const files = {
  "a.msh.gz": gzipSync(tetrahedra["sparse-2.msh"]),
  "a.vtu": tetrahedra["new-layout.vtu"],
  "zlib.vti": image(40),
  "lz4.vti": image(40, sevens.LZ4, "LZ4"),
  "lzma.vti": image(40, sevens.LZMA, "LZMA"),
};

const page = `
  import { readMesh, writeMesh } from "@tenel/io";
  const report = {};
  for (const [name, { data }] of Object.entries(${JSON.stringify(files)})) {
    report[name] = await readMesh(Uint8Array.from(data), { name })
      .then((file) => readMesh(writeMesh(file, "again.vtk.gz")))
      .then(({ mesh }) => Math.round(mesh.cellGeometry.measures.reduce((a, b) => a + b)), String);
  }
  await fetch("/report", { method: "POST", body: JSON.stringify(report) });`;

describeUnless(chromiumPath ? undefined : "Chromium is not installed", "in Chromium", () => {
  test("meshes are read and written, with every kind of compression", async (context) => {
    const { outputFiles } = await build({
      stdin: { contents: page, resolveDir: import.meta.dirname },
      conditions: ["@tenel/source"],
      format: "esm",
      bundle: true,
      minify: true,
      write: false,
    });
    const browser = await openBrowser(outputFiles[0].text);
    context.onTestFinished(() => browser.close());
    const measures = { "a.msh.gz": 1, "a.vtu": 1, "zlib.vti": 40, "lz4.vti": 40, "lzma.vti": 40 };
    expect(await browser.visit("")).toEqual(measures);
  });
});
