import { fileURLToPath } from "node:url";
import { describeUnless } from "@tenel/tests/support";
import { build } from "esbuild";
import { afterAll, beforeAll, expect, test } from "vitest";
import { chromiumPath } from "../support/chromium.ts";
import { openBrowser } from "./browser.ts";
import { caseNames } from "./suite.ts";

const missing = chromiumPath ? undefined : "Chromium is not installed; set CHROMIUM to its path";

describeUnless(missing, "conformance of a minified build in Chromium", () => {
  let browser: Awaited<ReturnType<typeof openBrowser>>;
  beforeAll(async () => {
    const { outputFiles } = await build({
      entryPoints: [fileURLToPath(new URL("page.ts", import.meta.url))],
      conditions: ["@tenel/source"],
      format: "esm",
      bundle: true,
      minify: true,
      write: false,
    });
    browser = await openBrowser(outputFiles[0].text);
  });
  afterAll(() => browser?.close());

  const outcomes = Object.fromEntries(caseNames.map((name) => [name, "passed"]));
  test.for([
    ["backend=js", "js", 1],
    // The automatic choice passes over a software GPU.
    ["backend=", "wasm", 1],
    ["backend=wasm&isolated", "wasm", 2],
    ["backend=webgpu", "webgpu", 1],
  ])("with %s", async ([query, backend, threads]) => {
    expect(await browser.visit(query)).toEqual({ backend, threads, outcomes });
  });
});
