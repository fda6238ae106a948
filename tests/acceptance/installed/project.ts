import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, mkdtempSync, readdirSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, dirname, join } from "node:path";
import { root } from "../../../scripts/workspace.ts";

/** What npx and pnpm tell their scripts of the checkout. The machine's registry settings stay. */
const ofCheckout = /^(NODE_PATH|npm_(?!config_)|npm_config_(local_prefix|user_agent|verify_deps))/;

/** A user's project: an empty folder outside the checkout, from which nothing leads back to it. */
export class Project {
  root = realpathSync(mkdtempSync(join(tmpdir(), "tenel-project-")));

  constructor() {
    this.write("package.json", '{ "private": true, "type": "module" }\n');
  }

  path(...names) {
    return join(this.root, ...names);
  }

  write(name, content) {
    mkdirSync(dirname(this.path(name)), { recursive: true });
    writeFileSync(this.path(name), content);
  }

  /** Runs a command in a folder of the project. Gives its standard output, or throws all it said. */
  async run([command, ...args], folder = ".") {
    const path = process.env.PATH.split(delimiter).filter((each) => !each.startsWith(root));
    const env = {
      ...Object.fromEntries(Object.entries(process.env).filter(([key]) => !ofCheckout.test(key))),
      PATH: [this.path("node_modules/.bin"), ...path].join(delimiter),
      // `npx tenel` must find the installed program, and never fetch a package of that name.
      npm_config_yes: "false",
    };
    const cwd = this.path(folder);
    const child = spawn(command, args, { cwd, env, stdio: ["ignore", "pipe", "pipe"] });
    const output = { stdout: "", stderr: "" };
    for (const stream of ["stdout", "stderr"]) {
      child[stream].setEncoding("utf8").on("data", (text) => {
        output[stream] += text;
      });
    }
    const [code, signal] = await once(child, "close");
    if (code === 0) return output.stdout;
    const words = [command, ...args].join(" ");
    throw new Error(`${words} ended with ${code ?? signal}:\n${output.stdout}${output.stderr}`);
  }

  install(...words) {
    return this.run(["npm", "install", "--no-audit", "--no-fund", "--prefer-offline", ...words]);
  }

  /** Checks the types of these files strictly, and writes the JavaScript of each beside it. */
  compile(files, options = {}) {
    const compilerOptions = { target: "es2023", module: "nodenext", strict: true, ...options };
    this.write("tsconfig.json", JSON.stringify({ compilerOptions, files }));
    return this.run([join(root, "node_modules/.bin/tsc")]);
  }

  /** Packs the checkout into this project. Gives the tarballs' paths. */
  async pack() {
    await this.run([join(root, "node_modules/.bin/tsx"), join(root, "scripts/pack.ts"), "packed"]);
    const inside = (folder) =>
      readdirSync(this.path(folder))
        .filter((name) => name.endsWith(".tgz"))
        .map((name) => this.path(folder, name));
    return { umbrella: inside("packed")[0], packages: inside("packed/packages") };
  }

  remove() {
    rmSync(this.root, { recursive: true });
  }
}

/** A project that lasts for the test with this context. */
export function projectFor({ onTestFinished }) {
  const project = new Project();
  onTestFinished(() => project.remove());
  return project;
}
