import { readCase } from "@tenel/cases";
import { caseKinds } from "@tenel/vapor-transport";

/** Starts one of the wind-tunnel examples, with some keys set anew as `--set` would. */
export async function startTunnel(device, name, settings) {
  const { text } = caseKinds.flatMap((kind) => kind.examples).find((each) => each.name === name);
  const overrides = Object.entries(settings).map(([key, to]) => `${key}=${JSON.stringify(to)}`);
  const plan = await readCase(text, { name, kinds: caseKinds, overrides }).plan({ device });
  return plan.start();
}
