import { type ChildProcess, spawn } from "node:child_process";
import { EventEmitter, once } from "node:events";
import { mkdtemp, rm } from "node:fs/promises";
import { createServer } from "node:http";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { json } from "node:stream/consumers";
import { chromiumPath, quietFlags } from "../support/chromium.ts";

const flags = [
  "--headless",
  "--enable-unsafe-webgpu",
  "--use-webgpu-adapter=swiftshader",
  ...quietFlags,
  ...(process.getuid?.() === 0 ? ["--no-sandbox"] : []),
];

const isolation = {
  "Cross-Origin-Opener-Policy": "same-origin",
  "Cross-Origin-Embedder-Policy": "require-corp",
};

/**
 * Serves a script to headless Chromium, on this machine alone. `visit(query)` loads it in a new
 * page, isolated if the query says so, and resolves to what the script posts to /report.
 */
export async function openBrowser(script) {
  const profile = await mkdtemp(join(tmpdir(), "tenel-chromium-"));
  const events = new EventEmitter();
  const server = createServer(async (request, response) => {
    const { pathname, searchParams } = new URL(request.url, "http://127.0.0.1");
    if (pathname === "/report") {
      events.emit("report", await json(request), response);
    } else if (pathname === "/script.js") {
      response.writeHead(200, { "Content-Type": "text/javascript" }).end(script);
    } else {
      const headers = searchParams.has("isolated") ? isolation : {};
      response.writeHead(200, { "Content-Type": "text/html", ...headers });
      response.end('<!doctype html><script type="module" src="/script.js"></script>');
    }
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  let browser: ChildProcess | undefined;
  let go = (address) => {
    browser = spawn(chromiumPath, [...flags, `--user-data-dir=${profile}`, address]);
    let log = "";
    browser.stderr.on("data", (chunk) => {
      log = (log + chunk).slice(-2000);
    });
    browser.on("close", () => {
      if (events.listenerCount("error") > 0)
        events.emit("error", new Error(`Chromium ended:\n${log}`));
    });
  };
  return {
    async visit(query) {
      go(`http://127.0.0.1:${server.address().port}/?${query}`);
      const [report, response] = await once(events, "report");
      go = (address) => response.end(address);
      return report;
    },
    async close() {
      if (browser?.kill()) await once(browser, "exit");
      server.closeAllConnections();
      server.close();
      await rm(profile, { recursive: true, force: true, maxRetries: 10 });
    },
  };
}
