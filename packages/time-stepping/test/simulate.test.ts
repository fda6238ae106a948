import { createDevice } from "@tenel/device";
import { ranksInProcess } from "@tenel/tests/support";
import { simulate } from "@tenel/time-stepping";
import fc from "fast-check";
import { expect, test } from "vitest";
import { formulaModel } from "./formula-model.ts";

const on = { device: await createDevice({ backend: "js" }), precision: "f64" };
const clock = (timeStep) => formulaModel(on, timeStep, (time) => [[time]]);

function recorder(schedule) {
  const steps = [];
  return { ...schedule, steps, run: (model) => steps.push(model.steps) };
}

test("a run ends with the first step that reaches the end, whatever the rounding", async () => {
  // Ten steps of 0.1 add up to just under 1.
  expect(await simulate(clock(0.1), { end: 1 })).toMatchObject({ status: "finished", steps: 10 });
  expect(await simulate(clock(0.3), { end: 1 })).toMatchObject({ steps: 4, time: 1.2 });
  expect(await simulate(clock(0.3), { end: 0 })).toMatchObject({ status: "finished", steps: 0 });
});

test("a model that is not distributed is refused on several ranks", async () => {
  const device = await createDevice({ backend: "js", communicator: ranksInProcess(2)[0] });
  const model = formulaModel({ ...on, device }, 0.1, (time) => [[time]]);
  await expect(simulate(model, { end: 1 })).rejects.toThrow("its device has 2 ranks");
  device.dispose();
});

test("a run finishes early when its condition holds", async () => {
  const last = recorder({ every: 5, atEnd: true });
  const options = { end: 1, until: (model) => model.time > 0.25, callbacks: [last] };
  expect(await simulate(clock(0.1), options)).toMatchObject({ status: "finished", steps: 3 });
  expect(last.steps).toEqual([3]);
});

test("callbacks run on their schedules, once a step at most", async () => {
  const callbacks = [
    { every: 0.3 },
    { every: 0.3, atStart: true, atEnd: true },
    { every: 0.5, atEnd: true },
    { every: 0.25, from: 0.45 },
    { from: 0.8 },
    { every: 0.01, from: 0.9 },
  ].map(recorder);
  await simulate(clock(0.1), { end: 1, callbacks });
  expect(callbacks.map(({ steps }) => steps)).toEqual([
    [3, 6, 9],
    [0, 3, 6, 9, 10],
    [5, 10],
    [5, 7, 10],
    [8, 9, 10],
    [9, 10],
  ]);
});

test("a run in two parts neither repeats nor misses a callback", () => {
  const upTo = (max) => fc.integer({ min: 1, max });
  const agrees = async (step, every, pause) => {
    const model = clock(step / 100);
    const callback = recorder({ every: every / 100, atStart: true });
    for (const end of [pause / 100, 3]) await simulate(model, { end, callbacks: [callback] });
    const ticks = (steps) => Math.floor((steps * step) / every);
    const all = Array.from({ length: Math.ceil(300 / step) + 1 }, (_, steps) => steps);
    expect(callback.steps).toEqual(all.filter((steps) => ticks(steps) > ticks(steps - 1)));
  };
  return fc.assert(fc.asyncProperty(upTo(40), upTo(90), upTo(299), agrees), { seed: 1 });
});

test("a model is told of just the steps whose fields are read", async () => {
  const model = clock(1);
  await simulate(model, { end: 11, guard: { steps: 5 }, callbacks: [recorder({ every: 4 })] });
  expect(model.hinted).toEqual([4, 5, 8, 10, 11]);
});

test("the run waits for a callback, and ends with its error", async () => {
  const model = clock(1);
  const run = async () => {
    await new Promise((resolve) => setTimeout(resolve));
    throw new Error(`full disk at step ${model.steps}`);
  };
  const running = simulate(model, { end: 9, callbacks: [{ every: 2, run }] });
  await expect(running).rejects.toThrow("full disk at step 2");
});

test("a signal stops the run between steps, and progress says how far it came", async () => {
  const controller = new AbortController();
  const reports = [];
  const model = Object.assign(clock(1), { time: 10 });
  const result = await simulate(model, {
    end: 20,
    signal: controller.signal,
    callbacks: [{ from: 14, run: () => controller.abort() }],
    onProgress: (progress) => reports.push(progress),
  });
  expect(result).toMatchObject({ status: "interrupted", time: 14, steps: 4 });
  const { fraction, seconds, secondsLeft } = reports.at(-1);
  expect(fraction).toBe(0.4);
  expect(secondsLeft / seconds).toBeCloseTo(1.5);
});

test("a model that never waits still lets a timer through", async () => {
  const options = { end: 1e12, signal: AbortSignal.timeout(1) };
  expect((await simulate(clock(1), options)).status).toBe("interrupted");
});

test("runs that could never end, and bad schedules, are refused", async () => {
  const run = (options, timeStep = 1) => simulate(clock(timeStep), { end: 1, ...options });
  await expect(run({}, 0)).rejects.toThrow("time step must be positive");
  await expect(run({ end: Number.NaN })).rejects.toThrow('"end" must be a finite time');
  await expect(run({ callbacks: [recorder({ every: 0 })] })).rejects.toThrow('"every" of');
  await expect(run({ callbacks: [recorder({ from: Infinity })] })).rejects.toThrow('"from" of');
  await expect(run({ guard: { steps: 0.5 } })).rejects.toThrow("whole number");
});
