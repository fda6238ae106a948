import { spawn } from "node:child_process";
import { once } from "node:events";
import {
  mkdtempSync,
  readdirSync,
  readFileSync,
  realpathSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";

const tsx = pathToFileURL(createRequire(import.meta.url).resolve("tsx")).href;
/** These scripts have just built the program. At any other time a build may be stale. */
const isBuilt = ["test", "acceptance"].includes(process.env.npm_lifecycle_event);

/** The words that start the program. */
export const program = [
  process.execPath,
  ...(isBuilt ? [] : ["--import", tsx, "--conditions=@tenel/source"]),
  join(import.meta.dirname, "../../apps/cli/bin/tenel.js"),
];

/** A folder with case.yaml, in which the program runs as a process of its own. */
export class Workspace {
  root = realpathSync(mkdtempSync(join(tmpdir(), "tenel-e2e-")));

  constructor(caseText) {
    writeFileSync(this.path("case.yaml"), caseText);
  }

  path(...names) {
    return join(this.root, ...names);
  }

  read(name) {
    return readFileSync(this.path(name), "utf8");
  }

  list(folder = ".") {
    return readdirSync(this.path(folder)).sort();
  }

  /**
   * `watch` gets standard error so far, and the process, whenever more arrives. `poll` gets the
   * process every few milliseconds.
   */
  async execute([command, ...args], { env = {}, watch = undefined, poll = undefined } = {}) {
    const child = spawn(command, args, { cwd: this.root, env: { ...process.env, ...env } });
    const output = { stdout: "", stderr: "" };
    for (const stream of ["stdout", "stderr"]) {
      child[stream].setEncoding("utf8").on("data", (text) => {
        output[stream] += text;
        if (stream === "stderr") watch?.(output.stderr, child);
      });
    }
    const timer = poll && setInterval(() => poll(child), 2);
    const [code] = await once(child, "close");
    clearInterval(timer);
    return { code, ...output };
  }

  tenel(args, options = undefined) {
    return this.execute([...program, ...args], options);
  }

  remove() {
    rmSync(this.root, { recursive: true });
  }
}

/** A workspace that lasts for the test with this context. */
export function workspaceFor({ onTestFinished }, caseText) {
  const workspace = new Workspace(caseText);
  onTestFinished(() => workspace.remove());
  return workspace;
}

/** Runs case.yaml into out/case, on a back end that needs no C compiler. */
export const runCase = ["run", "case.yaml", "--backend", "wasm", "--threads", "1"];
