import { createDevice, int } from "@tenel/device";
import { describeBackends } from "@tenel/tests/support";
import { expect, test } from "vitest";
import { languageMisses } from "./language-run.ts";

describeBackends(
  "the kernel language",
  (on) => {
    const forms = on.precisions.flatMap((precision) => [true, false].map((it) => [precision, it]));
    // The conformance suite has the device's own form: its widest precision, vectorised.
    test.for(forms.filter(([precision, vectorize]) => precision !== on.precision || !vectorize))(
      "agrees with JavaScript in %s (vectorize: %s)",
      async ([precision, vectorize]) => {
        expect(await languageMisses(on.device, precision, vectorize)).toEqual([]);
      },
    );
  },
  ["native", "wasm", "js"],
);

test("integers that cannot have wrapped cost one conversion", async () => {
  const device = await createDevice({ backend: "js" });
  const args = { y: device.allocate("f32", 1), q: int(5) };
  const store = (i, { y, q }) => {
    y[i] = (Math.floor(q / 9) - 1) * ((q % 3) - 1) + (i & 7);
  };
  expect(device.inspect(1, store, args).realOperations).toBe(1);
});

test("compiled code reads a local list's nearest end for an index outside it, and skips a store", async () => {
  const device = await createDevice({ backend: "wasm", threads: 1 });
  const y = device.allocate("i32", 5);
  const pick = (i, { y }) => {
    const list = [10, 20, 30];
    list[i - 1] += 1;
    y[i] = list[i - 1];
  };
  device.parallelFor(5, pick, { y });
  expect([...(await y.read())]).toEqual([10, 11, 21, 31, 30]);
  device.dispose();
});
