import { readCase } from "@tenel/cases";
import { createDevice } from "@tenel/device";
import { simulate } from "@tenel/time-stepping";
import { flowKind, vaporKind } from "@tenel/vapor-transport";
import { speedRow } from "../rows.ts";
import { bestTimes } from "../timing.ts";

const name = "wind-tunnel";
/** In s. By then the wakes have formed, and the transport takes the steps of a long run. */
const warmUp = 1;
/** A whole number of the guard's rounds, with dozens of transport steps and ten samples. */
const steps = 100;

/** The wind tunnel with transport and statistics, against its flow without either. */
export default async function coupled({ backend, precision }) {
  const device = await createDevice({ backend, precision });
  const { text } = vaporKind.examples.find((each) => each.name === name);
  const start = async (content) => {
    const overrides = ["time.averageFrom=0"];
    const plan = await readCase(content, { name, kinds: [flowKind, vaporKind], overrides }).plan({
      device,
    });
    return { facts: plan.facts, run: await plan.start() };
  };
  try {
    const { facts, run } = await start(text);
    const { run: flow } = await start(
      text.replace("kind: vapor-transport", "kind: flow").replace(/^transport:.*?^(?=time:)/ms, ""),
    );
    const advance = async ({ model }, statistics) => {
      await simulate(model, { end: (model.steps + steps) * model.timeStep, statistics });
      await device.finish();
    };
    for (const { model } of [run, flow]) await simulate(model, { end: warmUp });
    const { ours, alone } = await bestTimes({
      ours: () => advance(run, run.statistics),
      alone: () => advance(flow),
    });
    const { transportSteps } = await run.summary();
    if (transportSteps < run.model.steps / 10 || run.statistics.samples < steps) {
      throw new Error(`only ${transportSteps} transport steps, ${run.statistics.samples} samples`);
    }
    const updates = (steps * facts.sites.value) / 1e6;
    return [
      speedRow(device, facts.flowPrecision.value, {
        value: updates / ours,
        unit: "MLUPS",
        baseline: "the flow alone",
        baselineValue: updates / alone,
      }),
    ];
  } finally {
    device.dispose();
  }
}
