import { expect, test } from "vitest";
import { umbrellaFaults } from "../../scripts/umbrella.ts";
import { readManifest, readPackages } from "../../scripts/workspace.ts";

const umbrella = readManifest(".");
const packages = readPackages();

test("the umbrella matches the packages", () => {
  expect(umbrellaFaults(umbrella, packages)).toEqual([]);
});

test.each([
  ["exports", { "./io/node": undefined }, /packages\/io needs ".\/io\/node"/],
  ["exports", { "./gone": "./dist/gone.js" }, /no package needs ".\/gone"/],
  ["imports", { "#platform": "./dist/node.js" }, /packages\/device needs "#platform"/],
  ["dependencies", { acorn: "^1" }, /packages\/device needs "acorn"/],
  ["optionalDependencies", { webgpu: undefined }, /packages\/device needs "webgpu"/],
  ["devDependencies", { "@tenel/tests": "workspace:*" }, /npm cannot install/],
])("a change of its %s to %o is found", (field, change, fault) => {
  const changed = { ...umbrella, [field]: { ...umbrella[field], ...change } };
  expect(umbrellaFaults(changed, packages)).toEqual([expect.stringMatching(fault)]);
});
