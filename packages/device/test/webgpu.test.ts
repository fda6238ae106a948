import { atomicAdd, createDevice, int, portable } from "@tenel/device";
import { describeBackends } from "@tenel/tests/support";
import fc from "fast-check";
import { afterEach, expect, test, vi } from "vitest";
import { Device } from "../src/device.ts";
import { loadDawn } from "../src/webgpu/node-gpu.ts";
import { createBackend, openWebGpu } from "../src/webgpu/webgpu-backend.ts";

const opened = [];

/** A device with limits that are easy to reach, and the GPU under it. */
async function openSmall(limits = { pageLength: 100, bindings: 8 }) {
  const gpu = await (await (await loadDawn()).requestAdapter()).requestDevice();
  const backend = { ...createBackend(gpu, "small", limits), memoryLimit: 2 ** 30 };
  opened.push(new Device(backend, {}));
  return { gpu, device: opened.at(-1) };
}

const listOf = async (array) => [...(await array.read())];
const count = (length, first = 0) => Array.from({ length }, (_, at) => first + at);

const increment = (i, { x, by }) => {
  x[i] += by;
};

const addAll = (i, { out, terms }) => {
  out[i] = terms.reduce((sum, term) => sum + term[i], 0);
};

function body(on) {
  afterEach(() => {
    for (const device of opened.splice(0)) device.dispose();
  });

  test("submits launches in batches, each with its own arguments", async () => {
    const { gpu, device } = await openSmall();
    const x = device.allocate("i32", 3);
    const submit = vi.spyOn(gpu.queue, "submit");
    for (let by = 1; by <= 1000; by++) device.parallelFor(3, increment, { x, by: int(by) });
    expect(await listOf(x)).toEqual([500_500, 500_500, 500_500]);
    expect(submit.mock.calls.length).toBe(8);
  });

  test("covers a range of more workgroups than one dimension holds", async () => {
    const x = on.device.allocate("i32", 65_535 * 64 + 100);
    on.device.parallelFor(x.length - 1, increment, { x, by: int(1) });
    expect((await x.read()).findIndex((value) => value !== 1)).toBe(x.length - 1);
    x.dispose();
  });

  test("reads, writes and adds atomically in views of an array that exceeds a binding", async () => {
    const { device } = await openSmall();
    const mirror = portable({ atomicAdd }, ({ atomicAdd }) => (i, { from, to, tally }) => {
      to[to.length - 1 - i] = from[i];
      atomicAdd(tally, i % 4, 0.5);
    });
    const x = device.upload("f32", count(450));
    const views = { from: x.view(30, 180), to: x.view(290, 440), tally: x.view(198, 202) };
    device.parallelFor(150, mirror, views);
    const expected = count(450);
    expected.splice(290, 150, ...count(150, 30).reverse());
    expected.splice(198, 4, 198 + 19, 199 + 19, 200 + 18.5, 201 + 18.5);
    expect(await listOf(x)).toEqual(expected);
    x.write([-1, -2, -3], 99);
    expect(await listOf(x.view(98, 103))).toEqual([98, -1, -2, -3, 102]);
  });

  test("merges more arrays than it may bind once, and frees the merged buffer", async () => {
    const { gpu, device } = await openSmall({ pageLength: 1000, bindings: 8 });
    const terms = count(30).map((at) => device.upload(at % 2 ? "f32" : "i32", count(5, at)));
    const out = device.allocate("f32", 5);
    const createBuffer = vi.spyOn(gpu, "createBuffer");
    for (let step = 0; step < 3; step++) device.parallelFor(5, addAll, { out, terms });
    expect(createBuffer.mock.calls.length).toBe(1);
    const destroy = vi.spyOn(createBuffer.mock.results[0].value, "destroy");
    for (const term of terms.slice(1)) term.dispose();
    device.allocate("f32", 1);
    expect(await listOf(out)).toEqual(count(5).map((at) => 435 + 30 * at));
    expect(await listOf(terms[0])).toEqual(count(5));
    expect(destroy).toHaveBeenCalled();
  });

  test("keeps every array's contents through any sequence of merges", async () => {
    const { device } = await openSmall({ pageLength: 100, bindings: 4 });
    const lengths = [130, 105, ...count(18, 3)];
    const subsets = fc.shuffledSubarray(count(lengths.length), { minLength: 6, maxLength: 6 });
    const hosts = lengths.map((length, at) => Int32Array.from(count(length, 1000 * at)));
    const arrays = hosts.map((values) => device.upload("i32", values));
    for (const chosen of fc.sample(subsets, { seed: 1, numRuns: 25 })) {
      const [out, ...terms] = chosen.map((at) => arrays[at].view(lengths[at] - 3));
      device.parallelFor(3, addAll, { out, terms });
      const [target, ...sources] = chosen.map((at) => hosts[at].subarray(-3));
      for (const i of count(3)) addAll(i, { out: target, terms: sources });
    }
    expect(await Promise.all(arrays.map((array) => array.read()))).toEqual(hosts);
  });

  test("says when a kernel's arrays cannot all be bound", async () => {
    const { device } = await openSmall();
    const [out, ...terms] = count(9).map(() => device.allocate("f32", 90));
    expect(() => device.parallelFor(1, addAll, { out, terms })).toThrow(
      /8 buffers of 400 B.*coarser/,
    );
  });

  test("completes a read whose array and device are disposed meanwhile", async () => {
    const { device } = await openSmall();
    const values = listOf(device.upload("f32", [1, 2]));
    device.dispose();
    expect(await values).toEqual([1, 2]);
  });

  test("says when the GPU is lost", async () => {
    const { gpu, device } = await openSmall();
    const x = device.allocate("f32", 4);
    gpu.destroy();
    const failure = { reason: "lost", message: expect.stringContaining("create a new device") };
    await expect(x.read()).rejects.toMatchObject(failure);
    expect(() => device.parallelFor(4, increment, { x, by: 1 })).toThrow("the GPU was lost");
  });

  test("says when the driver runs out of memory", async () => {
    const { gpu, device } = await openSmall({ pageLength: 2 ** 28, bindings: 8 });
    const createBuffer = gpu.createBuffer.bind(gpu);
    // The innermost error scope is the one for memory.
    vi.spyOn(gpu, "popErrorScope").mockResolvedValueOnce({ message: "no memory" });
    vi.spyOn(gpu, "createBuffer").mockImplementationOnce((it) => createBuffer({ ...it, size: 4 }));
    const x = device.allocate("f32", 1000);
    const failure = { reason: "memory", message: expect.stringContaining("coarser grid") };
    await expect(x.read()).rejects.toMatchObject(failure);
    await expect(device.finish()).rejects.toMatchObject(failure);
  });

  test("passes on what the driver says of a bad shader", async () => {
    const { device } = await openSmall();
    device.runShader(1, { source: "fn main() { absent(); }", state: ["f32"], functions: {} }, {});
    await expect(device.finish()).rejects.toThrow(/refused a kernel.*absent/s);
  });

  test("refuses f64, and a range past 32 bits", async () => {
    const remedy = "has no f64; use f32, or the native or wasm back end";
    await expect(createDevice({ backend: "webgpu", precision: "f64" })).rejects.toThrow(remedy);
    expect(() => on.device.allocate("f64", 1)).toThrow(remedy);
    expect(() => on.device.parallelFor([2 ** 16, 2 ** 16], () => {}, {})).toThrow("split it");
  });

  test("shows its WGSL", () => {
    const { source } = on.device.inspect(1, increment, { x: on.device.allocate("f32", 1), by: 1 });
    expect(source).toMatch(/var<storage, read_write>.*@compute/s);
  });
}

describeBackends("the GPU", body, ["webgpu"]);

test("the automatic choice refuses a software adapter", async () => {
  const implementation = {
    requestAdapter: async () => ({ info: { architecture: "swiftshader" } }),
  };
  await expect(openWebGpu(implementation, { hardwareOnly: true })).rejects.toThrow("in software");
});
