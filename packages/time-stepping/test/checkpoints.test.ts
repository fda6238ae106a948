import { crc32 } from "node:zlib";
import { restoreCheckpoint, simulate } from "@tenel/time-stepping";
import fc from "fast-check";
import { expect, test } from "vitest";

function memoryStore() {
  const files = [];
  return {
    files,
    async save(pieces) {
      const parts = [];
      for await (const piece of pieces) parts.push(Buffer.from(piece));
      files.unshift(Buffer.concat(parts));
    },
    list: async () => files.map((_, at) => `copy ${at}`),
    async *read(name) {
      const bytes = files[name.slice(5)];
      for (let at = 0; at < bytes.length; at += 7) yield bytes.subarray(at, at + 7);
    },
  };
}

/** Counts seconds, and carries a load in its state. */
function counter(load = {}) {
  return {
    ...{ time: 0, steps: 0, timeStep: 1, fieldNames: [], load },
    step() {
      this.time = ++this.steps;
    },
    async saveState() {
      return { steps: this.steps, load: this.load };
    },
    restoreState(state) {
      [this.time, this.steps, this.load] = [state.steps, state.steps, state.load];
    },
  };
}

async function storeOf(load, end = 1) {
  const store = memoryStore();
  await simulate(counter(load), { end, checkpoints: { store, interval: 0 } });
  return store;
}

const { state } = fc.letrec((tie) => ({
  state: fc.dictionary(
    fc.oneof(fc.string({ unit: "binary" }), fc.constant("read")),
    fc.oneof(
      { maxDepth: 2 },
      ...[fc.double(), fc.string(), fc.float32Array(), fc.float64Array(), fc.int32Array()],
      tie("state"),
    ),
    { maxKeys: 4, noNullPrototype: true },
  ),
}));

test("any state comes back as it was", async () => {
  const comesBack = fc.asyncProperty(state, async (load) => {
    const model = counter();
    await restoreCheckpoint(model, { store: await storeOf(load) });
    expect(model.load).toEqual(load);
  });
  await fc.assert(comesBack, { seed: 1, numRuns: 50 });
});

test("the bytes are as the manual says", async () => {
  const [bytes] = (await storeOf({ x: Float64Array.of(1.5) })).files;
  const header = bytes.subarray(20, 20 + bytes.readUInt32LE(12));
  const values = bytes.subarray(20 + header.length, -4);
  expect([bytes.toString("ascii", 0, 8), bytes.readUInt32LE(8)]).toEqual(["TENELCKP", 1]);
  expect(bytes.readUInt32LE(16)).toBe(crc32(header, 1));
  expect(JSON.parse(header).entries[0][0]).toBe("model");
  expect([values.length, values.readDoubleLE()]).toEqual([8, 1.5]);
  expect(bytes.readUInt32LE(bytes.length - 4)).toBe(crc32(values));
});

test("a wrong or missing byte anywhere falls back to the previous checkpoint", async () => {
  const store = await storeOf({ x: Float32Array.of(1, 2, 3) }, 2);
  const [sound] = store.files;
  for (let at = 0; at < sound.length; at++) {
    for (const damaged of [sound.map((byte, i) => byte ^ (i === at)), sound.subarray(0, at)]) {
      store.files[0] = damaged;
      const [model, warnings] = [counter(), []];
      await restoreCheckpoint(model, { store, warn: (message) => warnings.push(message) });
      expect(model.steps).toBe(1);
      expect(warnings).toEqual([expect.stringMatching(/^copy 0 is damaged: .* from copy 1/)]);
    }
  }
});

test("a newer format is refused, and is not passed over", async () => {
  const store = await storeOf({}, 2);
  const [bytes] = store.files;
  bytes.writeUInt32LE(2, 8);
  bytes.writeUInt32LE(crc32(bytes.subarray(20, 20 + bytes.readUInt32LE(12)), 2), 16);
  await expect(restoreCheckpoint(counter(), { store })).rejects.toThrow(/format 2; .*newer Tenel/);
});

test("a stopped run saves, and goes on without repeating a callback", async () => {
  const [store, times, controller] = [memoryStore(), [], new AbortController()];
  const run = ({ time }) => times.push(time) === 3 && controller.abort();
  const options = { end: 8, callbacks: [{ every: 2, atStart: true, run }] };
  const checkpoints = { store, resume: true };
  await simulate(counter(), { ...options, checkpoints, signal: controller.signal });
  expect([store.files.length, times]).toEqual([1, [0, 2, 4]]);
  await simulate(counter(), { ...options, checkpoints });
  expect([store.files.length, times]).toEqual([2, [0, 2, 4, 6, 8]]);
});
