import { createDevice, Owner } from "@tenel/device";
import { describeBackends } from "@tenel/tests/support";
import fc from "fast-check";
import { expect, test } from "vitest";

const fill = (i, { x, value }) => {
  x[i] = value;
};

describeBackends("device memory", (on) => {
  test("is refused after dispose, with the cause and the fix", async () => {
    const x = on.device.allocate("f32", 4);
    const view = x.view(1);
    x.dispose();
    x.dispose();
    const message = /is used after it or its device was disposed; call dispose\(\) only after/;
    expect(() => on.device.parallelFor(4, fill, { x, value: 1 })).toThrow(/^x \(4 × f32\) is used/);
    expect(() => x.write([1])).toThrow(message);
    await expect(view.read()).rejects.toThrow(message);
  });

  test("may be disposed while launches that use it are queued", async () => {
    const [x, y] = [on.device.upload("f32", [1, 2]), on.device.allocate("f32", 2)];
    const copy = (i, { x, y }) => {
      y[i] = x[i];
    };
    on.device.parallelFor(2, copy, { x, y });
    x.dispose();
    y.view(1).dispose();
    on.device.upload("f32", [8, 9]);
    expect([...(await y.read())]).toEqual([1, 2]);
  });

  test("ends with its device", async () => {
    const device = await createDevice({ backend: on.backend });
    const x = device.allocate("i32", 4);
    device.dispose();
    expect(device.allocatedBytes).toBe(0);
    expect(() => device.allocate("i32", 1)).toThrow(/used after dispose\(\); create a new one/);
    await expect(x.read()).rejects.toMatchObject({ name: "DeviceError", reason: "disposed" });
  });

  test("is counted, and freed by its owner", () => {
    const before = on.device.allocatedBytes;
    const owner = new Owner();
    for (const length of [10, 5]) owner.own(on.device.allocate("f32", length));
    expect(on.device.allocatedBytes).toBe(before + 60);
    owner.dispose();
    expect(on.device.allocatedBytes).toBe(before);
  });

  test("starts as zeros and never overlaps, in any order of allocating and freeing", async () => {
    const steps = fc.array(fc.tuple(fc.constantFrom(0, 1, 17, 1000, 70_000), fc.nat(7)));
    const isSound = async (plan) => {
      const slots = [];
      for (const [length, slot] of plan) {
        slots[slot]?.dispose();
        slots[slot] = on.device.allocate("i32", length);
        expect((await slots[slot].read()).some(Boolean)).toBe(false);
        slots[slot].write(new Int32Array(length).fill(slot + 1));
      }
      for (const [slot, array] of Object.entries(slots)) {
        expect((await array.read()).every((it) => it === Number(slot) + 1)).toBe(true);
        array.dispose();
      }
    };
    await fc.assert(fc.asyncProperty(steps, isSound), { seed: 1, numRuns: 20 });
  });

  test("refuses elements outside an array", () => {
    const x = on.device.allocate("f32", 4);
    expect(() => x.view(2, 5)).toThrow("elements 2 to 5 are not in an array of 4");
    expect(() => x.write([1, 2], 3)).toThrow(RangeError);
    expect(() => on.device.allocate("f32", -1)).toThrow(/whole number from 0 up/);
  });
});
