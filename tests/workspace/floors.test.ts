import { expect, test } from "vitest";
import { importFault } from "../../scripts/floors.ts";

const entry = { ".": {} };
const lbm = {
  folder: "packages/lbm",
  name: "@tenel/lbm",
  dependencies: { "@tenel/device": "*", "@tenel/io": "*", "@tenel/mhfem": "*", zod: "*" },
};
const packages = [
  lbm,
  { name: "@tenel/device", exports: entry },
  { name: "@tenel/ndarray", exports: entry },
  { name: "@tenel/mhfem", exports: entry },
  { name: "@tenel/io", exports: { ...entry, "./node": {} } },
];
const faultOf = (specifier) => importFault(packages, lbm, "packages/lbm/src/a.ts", specifier);

test.each(["./b.ts", "node:fs", "zod/mini", "@tenel/device", "@tenel/io/node"])(
  "%s may be imported",
  (name) => {
    expect(faultOf(name)).toBeUndefined();
  },
);

test.each([
  ["../../device/src/heap.ts", /leaves its package/],
  ["@tenel/mhfem", /only from below/],
  ["@tenel/cli", /only from below/],
  ["@tenel/device/src/heap.ts", /no entry point/],
  ["@tenel/ndarray", /add it to the dependencies/],
  ["yaml", /add it to the dependencies/],
  ["@tenel/new", /has no floor/],
])("%s may not", (name, fault) => {
  expect(faultOf(name)).toMatch(fault);
});
