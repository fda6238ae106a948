import { createDevice } from "@tenel/device";
import { RungeKuttaMerson } from "@tenel/time-stepping";
import { afterAll, expect, test } from "vitest";

const device = await createDevice({ backend: "wasm", threads: 1 });
afterAll(() => device.dispose());

function methodFor(kernel, tolerance, timeStep) {
  const y = device.upload("f64", [1]);
  const rate = (t, y, slope) => device.parallelFor(1, kernel, { t, y, slope });
  return [y, new RungeKuttaMerson(y, { rate, tolerance, timeStep })];
}

test("it rejects a first step that is too long, and ends at the time asked for", async () => {
  const growth = (i, { t, y, slope }) => {
    slope[i] = Math.cos(t) * y[i];
  };
  const [y, method] = methodFor(growth, 1e-10, 10);
  let [time, steps] = [0, 0];
  for (; time < 3; steps++) time += await method.step(time, 3 - time);
  expect(time).toBeCloseTo(3, 14);
  expect((await y.read())[0]).toBeCloseTo(Math.exp(Math.sin(3)), 7);
  expect(steps).toBeLessThan(500);
});

const root = (i, { y, slope }) => {
  slope[i] = -Math.sqrt(y[i]);
};

test("a stage that is NaN shortens the step", async () => {
  const [y, method] = methodFor(root, 1e-8, 100);
  const step = await method.step(0);
  expect(step).toBeLessThan(1);
  expect((await y.read())[0]).toBeCloseTo((1 - step / 2) ** 2, 7);
});

test("a rate that is always NaN is an error, and leaves the state alone", async () => {
  const [y, method] = methodFor(root, 1e-8, 1);
  y.write([-1]);
  await expect(method.step(0)).rejects.toThrow(/no step from t = 0.*not finite/);
  expect([...(await y.read())]).toEqual([-1]);
  expect(() => methodFor(root, 0, 1)).toThrow(/tolerance must be a positive number, not 0/);
});
