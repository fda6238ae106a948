import { describeBackends } from "@tenel/tests/support";
import { expect, test } from "vitest";
import { caseNames, runCase } from "./suite.ts";

describeBackends("conformance", (on) => {
  test.for(caseNames)("%s", async (name) => {
    expect(await runCase(on.device, name)).toBe("passed");
  });
});
