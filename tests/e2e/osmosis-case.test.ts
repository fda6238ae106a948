import { expect, test } from "vitest";
import { scratch, tenel } from "../../apps/cli/test/program.ts";

const file = `${import.meta.dirname}/../fixtures/version-1/osmosis/case.yaml`;

test.each([
  ["method=spline", /method does not go with osmosis/],
  ["time.step=null", /time\.step is missing/],
  ["osmosis=null", /case\.yaml:2: start\.outline belongs to osmosis/],
  ["start.outline=x + 1", /does not change its sign/],
  ["start.outline=sqrt(x - 0.2)", /start\.outline is NaN at/],
  ["interfaceWidth=0.01", /too thin.*0\.0157 or more/],
  ["spacing=0.1", /gives 4 sites along x/],
  ["osmosis.domain.max=[0.4, 0]", /osmosis\.domain is empty/],
])("%s is refused", async (setting, message) => {
  const flags = ["--backend", "wasm", "--threads", "1", "--set", setting];
  const { code, stderr } = await tenel(["run", file, "--out", scratch().path(), ...flags]);
  expect(stderr).toMatch(message);
  expect(code).toBe(2);
});
