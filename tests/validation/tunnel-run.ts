import { readCase } from "@tenel/cases";
import { vaporKind } from "@tenel/vapor-transport";

/** Starts one of the wind-tunnel examples, with some keys set anew as `--set` would. */
export async function startTunnel(device, name, settings) {
  const { text } = vaporKind.examples.find((each) => each.name === name);
  const overrides = Object.entries(settings).map(([key, to]) => `${key}=${JSON.stringify(to)}`);
  const plan = await readCase(text, { name, kinds: [vaporKind], overrides }).plan({ device });
  return plan.start();
}
