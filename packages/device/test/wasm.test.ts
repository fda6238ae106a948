import { createDevice, int } from "@tenel/device";
import { expect, onTestFinished, test } from "vitest";
import { runChild } from "./run-child.ts";
import { threadsMeet } from "./threads-meet.ts";

async function open(threads) {
  const device = await createDevice({ backend: "wasm", threads });
  onTestFinished(() => device.dispose());
  return device;
}

const number = (i, { x, stride }) => {
  x[i * stride] = i;
};

test("with no compiler on the PATH, the automatic choice is wasm and says why", async () => {
  const report = await runChild({ precision: "f64" }, { PATH: "", CC: "" });
  expect(report).toMatchObject({ backend: "wasm", isRight: true });
  expect(report.fallbackReason).toMatch(/no C compiler was found.*install gcc or clang/);
});

test("workers do not keep a process alive", async () => {
  expect(await runChild({ backend: "wasm", threads: 3 })).toMatchObject({
    threads: 3,
    isRight: true,
  });
});

test("workers run beside the calling thread", async () => {
  expect(await threadsMeet(await open(2))).toBe(true);
});

test("a case past 4 GiB is refused with the limit and the fix", async () => {
  const device = await open(1);
  expect(() => device.requireMemory(5 * 2 ** 30, "the lattice")).toThrow(
    /the lattice needs 5 GiB, but the wasm back end is limited to .* GiB.*coarser grid, or the native/,
  );
  expect(() => device.allocate("f64", 2 ** 29)).toThrow(/needs 4 GiB/);
});

test("workers reach memory that was added after they started, past 2 GiB too", async () => {
  const device = await open(3);
  const length = 300_000;
  for (const filler of [0, 2 ** 29]) {
    // Never touched, so it takes addresses only.
    device.allocate("i32", filler);
    const x = device.allocate("i32", length);
    for (let step = 0; step < 500; step++) {
      device.parallelFor(length, (i, { x }) => void x[i]++, { x });
    }
    expect((await x.read()).every((value) => value === 500)).toBe(true);
  }
});

test.for([1, 3])("a wild index is an error that %i thread(s) survive", async (threads) => {
  const device = await open(threads);
  const x = device.allocate("i32", 100_000);
  expect(() => device.parallelFor(x.length, number, { x, stride: int(4000) })).toThrow(
    /index far outside its array; run it on the js back end/,
  );
  device.parallelFor(x.length, number, { x, stride: int(1) });
  expect((await x.read()).every((value, i) => value === i)).toBe(true);
});
