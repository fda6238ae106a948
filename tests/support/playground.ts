import { execFile } from "node:child_process";
import { once } from "node:events";
import { mkdtemp, readFile, rm } from "node:fs/promises";
import { createServer } from "node:http";
import { tmpdir } from "node:os";
import { extname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import { chromium } from "playwright-core";
import { chromiumPath, quietFlags } from "./chromium.ts";

const app = fileURLToPath(new URL("../../apps/playground", import.meta.url));
const isolation = {
  "Cross-Origin-Opener-Policy": "same-origin",
  "Cross-Origin-Embedder-Policy": "require-corp",
};
const types = {
  ".html": "text/html",
  ".js": "text/javascript",
  ".css": "text/css",
  ".svg": "image/svg+xml",
};

/**
 * Makes the production build, and serves it to this machine alone, from sub-paths: at `address` as
 * a plain static host would, and at `isolated` with the headers that allow threads.
 */
export async function servePlayground() {
  const built = await mkdtemp(join(tmpdir(), "tenel-playground-"));
  const vite = join(app, "node_modules/.bin/vite");
  const env = { ...process.env, NODE_ENV: "production" };
  await promisify(execFile)(vite, ["build", "--outDir", built], { cwd: app, env });
  const server = createServer(async (request, response) => {
    const { pathname } = new URL(request.url, "http://127.0.0.1");
    const [, folder, rest] = /^\/some\/(plain|isolated)\/(.*)/.exec(pathname) ?? [];
    const path = rest || "index.html";
    const headers = folder === "isolated" ? isolation : {};
    const body = folder && (await readFile(join(built, path)).catch(() => {}));
    if (!body) return response.writeHead(404).end();
    response.writeHead(200, { "Content-Type": types[extname(path)], ...headers }).end(body);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const base = `http://127.0.0.1:${server.address().port}/some`;
  return {
    address: `${base}/plain/`,
    isolated: `${base}/isolated/`,
    async close() {
      server.closeAllConnections();
      server.close();
      await rm(built, { recursive: true });
    },
  };
}

const softwareGpu = [
  "--enable-unsafe-webgpu",
  "--use-webgpu-adapter=swiftshader",
  "--enable-features=Vulkan",
  "--use-vulkan=swiftshader",
  "--use-angle=swiftshader",
];

/** Headless, with WebGPU in software or with no GPU at all. */
export function launchChromium(hasWebGpu) {
  const args = [...quietFlags, ...(hasWebGpu ? softwareGpu : ["--disable-gpu"])];
  return chromium.launch({ executablePath: chromiumPath, args });
}
