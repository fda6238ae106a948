import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { readMatrixMarket, readMatrixMarketVector, writeMatrixMarket } from "@tenel/io";
import { describeUnless } from "@tenel/tests/support";
import { expect, test } from "vitest";
import { scratch, tenel } from "../../apps/cli/test/program.ts";
import { missingData, sharedBytes, sharedPath } from "../../packages/io/test/shared-data.ts";
import { diffusionMatrix, relativeResidual } from "../support/diffusion-matrix.ts";
import { workspaceFor } from "./workspace.ts";

async function solve(...args) {
  const { code, stdout, stderr } = await tenel(["solve", ...args, "--json"]);
  return { code, stderr, ...JSON.parse(stdout) };
}

/** A dense file, column by column. */
function denseFile(rows, text) {
  const values = text.split(" ");
  const size = `${rows} ${values.length / rows}`;
  const path = scratch().path("a.mtx");
  writeFileSync(path, ["%%MatrixMarket matrix array real general", size, ...values, ""].join("\n"));
  return path;
}

test("the program solves a system and writes its solution", async (context) => {
  const workspace = workspaceFor(context, "");
  const matrix = diffusionMatrix({ cells: [15, 15, 15] });
  const b = Float64Array.from({ length: matrix.rows }, (_, i) => Math.sin(i));
  writeFileSync(workspace.path("a.mtx"), writeMatrixMarket(matrix));
  writeFileSync(workspace.path("b.mtx"), writeMatrixMarket(b));
  const words = "solve a.mtx --rhs b.mtx --out out/x.mtx --tolerance 1e-11 --backend wasm";
  const { code, stdout } = await workspace.tenel(words.split(" "));
  expect(code).toBe(0);
  expect(stdout).toMatch(
    /^Solved 3,375 rows in .*: cg with amg, \d+ iterations, residual .*\nWrote/,
  );
  const x = readMatrixMarketVector(readFileSync(workspace.path("out/x.mtx")));
  expect(relativeResidual(matrix, b, x)).toBeLessThan(1e-11);
});

test.each([
  ["singular", 1, "1 2 2 4", ""],
  ["not-square", 2, "1 2 3 4 5 6", ""],
  ["non-finite", 2, "1 0 NaN 1", ""],
  ["non-finite", 2, "1 0 -inf 1", ""],
  ["non-finite", 2, "1 0 1e999 1", ""],
  ["zero-pivot", 1, "0 1 1 0", "--preconditioner ilu0"],
  ["breakdown", 1, "1 0 0 -1", "--method cg --preconditioner none"],
  ["stagnation", 1, "3 1 1 7", "--tolerance 1e-30"],
  ["iteration-limit", 1, "3 1 1 7", "--method jacobi --max-iterations 2"],
])("%s is named, and writes nothing", async (reason, code, values, flags) => {
  const out = scratch().path("x.mtx");
  const words = `--backend js ${flags}`.trim().split(" ");
  const result = await solve(denseFile(2, values), "--out", out, ...words);
  expect(result).toMatchObject({ code, converged: false, reason });
  expect(result.stderr).toContain("a.mtx:");
  expect(existsSync(out)).toBe(false);
});

test("bad input is refused with its remedy", async () => {
  const file = denseFile(2, "2 0 0 2");
  for (const [flags, message] of [
    [["--out", file], "overwrite it with --force"],
    [["--rhs", denseFile(3, "1 2 3")], "has 3 values; give one for each of the 2 rows"],
    [["--rhs", `${file}.absent`], "check the path"],
    [["--rhs", denseFile(2, "1 one")], "a.mtx:4:"],
    [["--method", "qr"], "cg, minres"],
    [["--method", "lu", "--preconditioner", "amg"], "takes no preconditioner"],
    [["--tolerance", "2"], "between 0 and 1"],
    [["--block-size", "3"], "do not split into blocks of 3"],
  ]) {
    const { code, error, reason } = await solve(file, "--backend", "js", ...flags);
    expect([code, reason]).toEqual([2, undefined]);
    expect(error).toContain(message);
  }
});

describeUnless(missingData, "public matrices, with no options", () => {
  const regular = "1138_bus bcsstk13 nos4 steam1 e05r0500 olm1000 west0067 full_symmetric jagmesh7";
  // Gear's matrix is singular, but NumPy's least squares find that b = 1 lies in its range.
  test.each([...regular.split(" "), "gear_integer_general_coordinate_100"])(
    "%s is solved",
    async (name) => {
      const [file, out] = [`matrices/${name}.mtx`, scratch().path("x.mtx")];
      const matrix = readMatrixMarket(sharedBytes(file));
      const result = await solve(sharedPath(file), "--out", out);
      expect(result).toMatchObject({ code: 0, rows: matrix.rows, converged: true });
      const x = readMatrixMarketVector(readFileSync(out));
      expect(relativeResidual(matrix, new Array(matrix.rows).fill(1), x)).toBeLessThan(1e-8);
    },
  );

  test.each([
    ["m_05_05_crk", "singular"],
    ["lp_afiro", "not-square"],
    ["random_real_general_array_10_20", "not-square"],
  ])("%s is %s", async (name, reason) => {
    const result = await solve(sharedPath(`matrices/${name}.mtx`));
    expect(result).toMatchObject({ converged: false, reason });
  });
});
