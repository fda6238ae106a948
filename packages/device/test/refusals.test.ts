import { createDevice, int, KernelError, portable } from "@tenel/device";
import { describeBackends } from "@tenel/tests/support";
import { expect, test } from "vitest";

const gain = 2;

/** A function of (i, args), what its error has to quote or say, and the fix that it has to give. */
const refused = {
  "a free variable": [
    (i) => gain * i,
    /"gain" is a free variable.*gain \* i/s,
    /portable\(\{ gain/,
  ],
  Number: [
    (i) => Number.isNaN(i),
    /global "Number" is not supported/,
    /x !== x.*epsilon: Number.EPSILON/,
  ],
  // biome-ignore lint/suspicious/noGlobalIsFinite: it is what a user may write
  isFinite: [(i) => isFinite(i), /global "isFinite" is not supported/, /Math.abs\(x\) < Infinity/],
  "Array.from": [
    (i) => Array.from([i])[0],
    /Array.from is not supported/,
    /Array\(n\).fill\(0\).map/,
  ],
  "a real as an index": [(i, { x }) => x[i / 2], /real is used as an index.*i \/ 2/s, /Math.floor/],
  "an unmarked scalar as an index": [(_, { x, at }) => x[at], /used as an index/, /int\(value\)/],
  "a real in an integer array": [
    (i, { counts }) => {
      counts[i] = 0.5;
    },
    /real is stored in the integer array "counts"/,
    /Math.floor/,
  ],
  throw: [
    (i) => {
      if (i > 1) throw 1;
    },
    /`throw` is not supported.*throw 1/s,
    /error code/,
  ],
  new: [() => new Float32Array(3), /`new` is not supported.*new Float32Array/s, /use a list/],
  "Math.random": [() => Math.random(), /Math.random is not supported/, /on the host/],
  "a misspelt argument": [(i, { y }) => y[i], /undefined is used where an array/, /check the name/],
  "a list of run-time length": [(i) => Array(i).length, /known beforehand/, /device array/],
  "a run-time recursion": [
    (i) => {
      const depth = (n) => (n > 0 ? depth(n - 1) : 0);
      return depth(i);
    },
    /calls nest more than/,
    /as a loop/,
  ],
  "a change to a scope": [
    portable({ table: [1] }, (scope) => () => scope.table[0]++),
    /belongs to a scope/,
    /change a copy/,
  ],
};

const store = (i, args) => {
  args.x[i] = args.compute(i, args);
};

describeBackends("a launch refuses", (on) => {
  test.for(Object.entries(refused))("%s", async ([, [compute, cause, fix]]) => {
    const [x, counts] = [on.device.upload("f32", [1, 2, 3]), on.device.allocate("i32", 3)];
    const launch = () => on.device.parallelFor(3, store, { compute, x, counts, at: 1 });
    expect(launch).toThrow(KernelError);
    expect(launch).toThrow(cause);
    expect(launch).toThrow(new RegExp(`Fix: .*${fix.source}`));
    expect([...(await x.read())]).toEqual([1, 2, 3]);
  });

  test("arguments that a kernel cannot see", async () => {
    const launch = (x) => () => on.device.parallelFor(1, store, { x, compute: () => 1 });
    const other = await createDevice({ backend: "js" });
    expect(launch(new Float32Array(1))).toThrow(/"x" is a Float32Array on the host.*upload/);
    expect(launch(new Map())).toThrow(/"x" is a Map.*toKernel/);
    expect(launch(other.allocate("f32", 1))).toThrow(/"x" lives on another device/);
  });

  test.for([[-1], [1.5], [Number.NaN], [[1, 1, 1, 1]]])("the range %s", ([range]) => {
    expect(() => on.device.parallelFor(range, () => {}, {})).toThrow(/one to three whole numbers/);
  });
});

test("int() refuses what is no 32-bit integer", () => {
  for (const value of [0.5, 2 ** 31, Number.NaN]) expect(() => int(value)).toThrow(/whole number/);
});

test("js names the array and the index that is outside it", async () => {
  const device = await createDevice({ backend: "js" });
  const args = { x: device.allocate("f32", 3), compute: (i, { x }) => x[i + 1] };
  expect(() => device.parallelFor(3, store, args)).toThrow("x[3], but that array has 3 elements");
});

test("createDevice names the choices for an unknown back end", async () => {
  await expect(createDevice({ backend: "cuda" })).rejects.toThrow(/choose from .*wasm/);
  await expect(createDevice({ threads: 0 })).rejects.toThrow(/threads must be a whole number/);
});
