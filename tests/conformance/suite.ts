/** The conformance suite. It needs nothing of Node or of a test runner, so a browser can run it. */
import { languageMisses } from "../../packages/device/test/language-run.ts";
import { arrayCases } from "./array-cases.ts";

const language = "the kernel language";

export const caseNames = [language, ...Object.keys(arrayCases)];

/** Runs a case in the device's precision. Gives "passed", or else what went wrong. */
export async function runCase(device, name) {
  if (name === language)
    return (await languageMisses(device, device.precision)).join("; ") || "passed";
  const [found, expected] = await arrayCases[name](device, device.precision);
  if (found.length !== expected.length) return `${found.length} numbers, not ${expected.length}`;
  const tolerance = device.precision === "f32" ? 1e-5 : 1e-13;
  const isClose = (value, at) => Math.abs(found[at] - value) < tolerance * (1 + Math.abs(value));
  const miss = expected.findIndex((value, at) => !isClose(value, at));
  return miss < 0 ? "passed" : `number ${miss} is ${found[miss]}, not ${expected[miss]}`;
}
