import { readCase } from "@tenel/cases";
import { vaporKind } from "@tenel/vapor-transport";

/** The whole tunnel at one site per block's width, for as long as the air takes to pass 8 blocks. */
export const coarseTunnel = {
  "domain.spacing": 0.0315,
  "transport.mesh.spacing": 0.063,
  "boundaries.xMax.turbulence.modes": 300,
  time: { end: 0.32 },
};

export const overridesOf = (settings) =>
  Object.entries(settings).map(([key, to]) => `${key}=${JSON.stringify(to)}`);

/** Starts one of the wind-tunnel examples, with some keys set anew as `--set` would. */
export async function startTunnel(device, name, settings) {
  const { text } = vaporKind.examples.find((each) => each.name === name);
  const overrides = overridesOf(settings);
  const plan = await readCase(text, { name, kinds: [vaporKind], overrides }).plan({ device });
  return plan.start();
}
