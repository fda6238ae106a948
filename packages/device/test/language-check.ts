import { expect } from "vitest";
import { count, runLanguageCase } from "./language-run.ts";

/** Runs one of the `languageCases` on a device, and compares it with plain JavaScript. */
export async function expectSameAsJavaScript(device, compute, precision, vectorize = true) {
  const [values, expected] = await runLanguageCase(device, compute, precision, vectorize);
  const tolerance = precision === "f32" ? 1e-5 : 1e-13;
  expected.forEach((value, at) => {
    const error = Math.abs(values[at] - value) / (1 + Math.abs(value));
    expect(error, `result ${Math.floor(at / count)} at index ${at % count}`).toBeLessThan(
      tolerance,
    );
  });
}
