import { describeUnless } from "@tenel/tests/support";
import { expect, test } from "vitest";
import { scratch, tenel } from "../../apps/cli/test/program.ts";
import { expectedIn, missingData, sharedPath } from "../../packages/io/test/shared-data.ts";

async function json(...args) {
  const { code, stdout, stderr } = await tenel(["mesh", ...args, "--json"]);
  expect(code, stderr).toBe(0);
  return JSON.parse(stdout);
}

/** Words and keys must be the same, and numbers within a millionth. */
function near(expected) {
  if (typeof expected === "number") {
    const isNear = (value) => Math.abs(value - expected) <= 1e-6 * Math.abs(expected) + 1e-14;
    return { asymmetricMatch: isNear, toAsymmetricMatcher: () => `near ${expected}` };
  }
  if (Array.isArray(expected)) return expected.map(near);
  if (!expected || typeof expected !== "object") return expected;
  return Object.fromEntries(Object.entries(expected).map(([key, value]) => [key, near(value)]));
}

function sums(arrays) {
  return Object.fromEntries(
    Object.entries(arrays).map(([name, { components, sum }]) => [name, { components, sum }]),
  );
}

/** `info`, under the keys of the facts, and the facts that it is to match. */
function compare(info, facts) {
  const { readers, bytes, sha256, pieces, startsWithSolid, genus, ...expected } = facts;
  const found = { ...info, verticesInFile: info.points };
  for (const key of ["pointData", "cellData"]) found[key] = sums(info[key]);
  expected.bounds = facts.bounds.map(([x, y, z = 0]) => [x, y, z]);
  if (facts.cells?.triangle6) {
    expected.measure = 0.775666;
    expect(info.warnings).toContain(
      "cells of second or higher order were reduced to their corners",
    );
  }
  const picked = Object.fromEntries(Object.keys(expected).map((key) => [key, found[key]]));
  expect(picked).toEqual(near(expected));
}

describeUnless(missingData, "public meshes and surfaces", () => {
  const files = [...expectedIn("meshes"), ...expectedIn("surfaces")];

  test.each(files)("%s has the facts that other programs found", async (name, facts) => {
    const info = await json("info", sharedPath(name));
    compare(info, facts);
    if (name.startsWith("meshes")) {
      // Its writer sorted the corners of each triangle; NumPy finds 128 that turn the rarer way.
      const inverted = name.endsWith("cylinder_stokes.msh") ? 128 : 0;
      expect(info.defects).toEqual({ inverted, degenerate: 0, duplicate: 0 });
    }
  });

  const small = files.filter(([, { bytes, cells }]) => bytes < 1e5 && !cells?.triangle6);
  test.each(small)("%s keeps them in other formats", async (name, facts) => {
    const { path } = scratch();
    const hasPolytopes = facts.cells?.polygon || facts.cells?.polyhedron;
    const formats = ["a.vtu", "b.VTK.gz", ...(hasPolytopes ? [] : ["c.msh"])];
    let from = sharedPath(name);
    for (const to of facts.cells ? formats : ["a.obj", ...formats]) {
      await json("convert", from, path(to), ...(to === "a.vtu" ? ["--ascii"] : []));
      from = path(to);
    }
    compare({ ...(await json("info", from)), format: facts.format }, facts);
  });
});
