import { test } from "vitest";
import { wetBlock } from "./cases.ts";
import { workspaceFor } from "./workspace.ts";

test.concurrent.for([
  {
    fault: "a mistyped key",
    edit: ["kinematicViscosity", "kinematicViscocity"],
    message: /^case\.yaml:3: unknown key "kinematicViscocity".*did you mean "kinematicViscosity"/,
  },
  {
    fault: "a negative viscosity",
    edit: ["Viscosity: 1e-3", "Viscosity: -1e-3"],
    message: /^case\.yaml:3: fluid\.kinematicViscosity must be above 0, not -0\.001; use a larger/,
  },
  {
    fault: "a transport mesh outside the lattice",
    edit: ["max: [0.7,", "max: [0.9,"],
    message: /^case\.yaml:18: the transport mesh reaches outside the lattice.*0\.9.*; move/,
  },
  {
    fault: "a grid too large for memory",
    edit: ["spacing: 0.05", "spacing: 5e-5"],
    message: /^case\.yaml:7: .*16000 × 8000 × 8000 sites needs [\d.]+ TiB.*; use a coarser grid/,
  },
])("$fault is refused before any work", async ({ edit, message }, context) => {
  const { expect } = context;
  const workspace = workspaceFor(context, wetBlock.replace(...edit));
  const { code, stdout, stderr } = await workspace.tenel(["run", "case.yaml"]);
  expect(stderr.trimEnd().split("\n")).toEqual([expect.stringMatching(message)]);
  expect([code, stdout, workspace.list()]).toEqual([2, "", ["case.yaml"]]);
});
