// The tenel program with one more kind of case. It runs that kind's example into out/tea.
import { type CaseKind, type CaseRun, positive } from "@tenel/cases";
import { main } from "@tenel/cli";
import type { Device, KernelArray } from "@tenel/device";
import type { Model } from "@tenel/time-stepping";
import { z } from "zod";

const schema = z.strictObject({
  initial: positive("K"),
  ambient: positive("K"),
  rate: positive("1/s"),
});
type Cooling = z.output<typeof schema>;

/** One Euler step of Newton's law, dT/dt = −rate · (T − ambient). */
const cool = (i: number, a: { temperature: KernelArray; ambient: number; share: number }): void => {
  a.temperature[i] -= a.share * (a.temperature[i] - a.ambient);
};

function start(device: Device, { initial, ambient, rate }: Cooling): CaseRun {
  const temperature = device.upload("f32", [initial]);
  const read = async (): Promise<number> => (await temperature.read())[0];
  const share = 0.01;
  let steps = 0;
  const model: Model = {
    timeStep: share / rate,
    fieldNames: ["temperature"],
    get steps() {
      return steps;
    },
    get time() {
      return steps * this.timeStep;
    },
    step() {
      device.parallelFor(1, cool, { temperature, ambient, share });
      steps++;
    },
    field: () => ({ components: [temperature], unit: "K", position: () => [0] }),
    saveState: async () => ({ steps, temperature: await read() }),
    restoreState(state) {
      steps = Number(state.steps);
      temperature.write([Number(state.temperature)]);
    },
    dispose: () => temperature.dispose(),
  };
  return {
    model,
    end: 5 / rate,
    snapshots: async () => [],
    sample: async () => ({ cup: [{ temperature: await read() }] }),
    summary: async () => ({ temperature: await read() }),
    async report({ cup }) {
      const curve = { label: "cup", x: cup.map((r) => r.time), y: cup.map((r) => r.temperature) };
      const axes = { x: { label: "time", unit: "s" }, y: { label: "temperature", unit: "K" } };
      const plot = { type: "plot", title: "Temperature", ...axes, curves: [curve] } as const;
      return [{ title: "Cooling", items: [plot] }];
    },
    dispose: () => model.dispose(),
  };
}

const tea = "kind: cooling\ninitial: 363\nambient: 293\nrate: 1e-3\n";
const cooling: CaseKind<Cooling> = {
  name: "cooling",
  description: "A body that cools by Newton's law",
  schema,
  examples: [{ name: "tea", description: "A cup of tea", text: tea }],
  plan: (input, { device }) => ({
    facts: { halfLife: { label: "Half-life", value: Math.LN2 / input.rate, unit: "s" } },
    notes: [],
    bytes: 4,
    start: () => start(device, input),
  }),
};

process.exitCode = await main(["run", "tea", "--force"], { kinds: [cooling] });
