import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { missingCommand } from "@tenel/tests/support";
import { afterAll } from "vitest";

const python = "/usr/bin/python3";

export const missingPython = () => missingCommand(python, "-c", "import vtkmodules, meshio");
export const missingGmsh = () => missingCommand("gmsh", "--version");

/** A folder for one suite, in which Python scripts and Gmsh run. */
export function programFolder() {
  const cwd = mkdtempSync(join(tmpdir(), "tenel-io-"));
  afterAll(() => rmSync(cwd, { recursive: true }));
  const run = (command, args) => execFileSync(command, args, { cwd, encoding: "utf8" });
  return {
    path: (name) => join(cwd, name),
    /** The JSON on the last line of what a script beside the tests prints. */
    python(script, ...args) {
      const printed = run(python, ["-X", "utf8", join(import.meta.dirname, script), ...args]);
      return JSON.parse(printed.trim().split("\n").at(-1));
    },
    gmsh: (...args) => run("gmsh", ["-nopopup", "-nt", "1", ...args]),
  };
}

export const sum = (values) => values.reduce((total, value) => total + value, 0);
export const measureOf = (mesh) => sum(mesh.cellGeometry.measures);
