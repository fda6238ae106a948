import { createDevice } from "@tenel/device";
import { formatFigure } from "../../support/case-runner.ts";
import { errorNorms } from "../../validation/porous/mcwhorter-study.ts";
import {
  exactSaturation,
  levels,
  mcWhorterSunada,
} from "../../validation/porous/mcwhorter-sunada.ts";

const level = levels[2].at(-1);
const tolerance = 1e-11;
/** Jacobi repeats the step in the middle of each stretch of so many. */
const stretch = 200;

/** The cost of some steps. */
class Tally {
  steps = 0;
  iterations = 0;
  seconds = 0;
  processorSeconds = 0;

  add({ iterations, seconds, processorSeconds }) {
    this.steps++;
    this.iterations += iterations;
    this.seconds += seconds;
    this.processorSeconds += processorSeconds;
  }

  toString() {
    const [iterations, seconds, processor] = ["iterations", "seconds", "processorSeconds"].map(
      (key) => formatFigure(this[key] / this.steps),
    );
    return `${iterations} iterations and ${seconds} s per step (${processor} s of processor time)`;
  }
}

async function timedStep(device, model) {
  const [began, usage] = [performance.now(), process.cpuUsage()];
  await model.step();
  await device.finish();
  const { user, system } = process.cpuUsage(usage);
  const seconds = (performance.now() - began) / 1000;
  const iterations = model.statistics.lastIterations;
  return { iterations, seconds, processorSeconds: (user + system) / 1e6 };
}

const saturationOf = (model) => model.field("nonWettingSaturation").components[0].read();

async function requireAgreement(model, rival) {
  const [ours, theirs] = [await saturationOf(model), await saturationOf(rival)];
  if (ours.every((value, cell) => Math.abs(value - theirs[cell]) < 1e-9)) return;
  throw new Error(`the two solvers disagree after step ${model.steps}`);
}

/** A fast run counts only if it passes as the finest row of `mcwhorter-2d` would. */
async function requireAccuracy(model) {
  const errors = errorNorms(model.mesh, await saturationOf(model), exactSaturation(2));
  for (const norm of ["l1", "l2"]) {
    console.error(`${norm} error ${formatFigure(errors[norm])}, published ${level[norm]}`);
  }
  if (errors.l1 <= 1.2 * level.l1 && errors.l2 <= 1.2 * level.l2) return;
  throw new Error("an error is over 1.2 times the published one");
}

/**
 * The whole run on the finest 2D mesh, with multigrid. Jacobi takes a sample of the same steps from
 * the same saved states, which hold the history that the first guess is made of.
 */
export default async function mcWhorter({ backend }) {
  const device = await createDevice({ backend, precision: "f64" });
  const [model, rival] = ["amg", "jacobi"].map((preconditioner) =>
    mcWhorterSunada(device, level, { solver: { tolerance, preconditioner } }),
  );
  const [whole, sample, jacobi] = [new Tally(), new Tally(), new Tally()];
  while (model.steps < level.steps) {
    const state = model.steps % stretch === stretch / 2 ? await model.saveState() : undefined;
    const cost = await timedStep(device, model);
    whole.add(cost);
    if (!state) continue;
    sample.add(cost);
    // Jacobi's first step compiles its kernels, so it is taken twice.
    for (let spare = jacobi.steps === 0 ? 1 : 0; spare >= 0; spare--) {
      rival.restoreState(state);
      const rivalCost = await timedStep(device, rival);
      if (spare === 0) jacobi.add(rivalCost);
    }
    await requireAgreement(model, rival);
    console.error(`step ${model.steps} of ${level.steps}: ${whole}; Jacobi ${jacobi}`);
  }
  console.error(`all steps: ${whole}, with ${model.statistics.hierarchies} hierarchies`);
  console.error(`the sample: ${sample}; Jacobi ${jacobi}`);
  await requireAccuracy(model);

  const shared = { backend: device.backend, precision: "f64", threads: device.threads };
  const row = (name, value, unit, baseline, baselineValue) => {
    return { name, ...shared, value, unit, baseline, baselineValue, ratio: baselineValue / value };
  };
  const mean = (tally, key) => tally[key] / tally.steps;
  const same = `Jacobi on the same ${jacobi.steps} steps`;
  const scaled = `Jacobi, from ${jacobi.steps} of ${whole.steps} steps`;
  const [ours, theirs] = [whole, jacobi].map((tally) => mean(tally, "iterations"));
  device.dispose();
  return [
    row("mcwhorter", mean(sample, "seconds"), "s/step", same, mean(jacobi, "seconds")),
    row("mcwhorter-iterations", ours, "per step", scaled, theirs),
    row("mcwhorter-total", whole.seconds, "s", scaled, whole.steps * mean(jacobi, "seconds")),
  ];
}
