/** The conformance suite. It needs nothing of Node or of a test runner, so a browser can run it. */
import { languageCases } from "../../packages/device/test/language-cases.ts";
import { runLanguageCase } from "../../packages/device/test/language-run.ts";
import { arrayCases } from "./array-cases.ts";

const cases = { ...arrayCases };
for (const [name, compute] of Object.entries(languageCases)) {
  cases[`language: ${name}`] = (device, precision) => runLanguageCase(device, compute, precision);
}

export const caseNames = Object.keys(cases);

/** Runs a case in the device's precision. Gives "passed", or else what went wrong. */
export async function runCase(device, name) {
  const [found, expected] = await cases[name](device, device.precision);
  if (found.length !== expected.length) return `${found.length} numbers, not ${expected.length}`;
  const tolerance = device.precision === "f32" ? 1e-5 : 1e-13;
  const isClose = (value, at) => Math.abs(found[at] - value) < tolerance * (1 + Math.abs(value));
  const miss = expected.findIndex((value, at) => !isClose(value, at));
  return miss < 0 ? "passed" : `number ${miss} is ${found[miss]}, not ${expected[miss]}`;
}
