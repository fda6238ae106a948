import { describeBackends } from "@tenel/tests/support";
import { expect, test } from "vitest";

const addOne = (i, { x }) => {
  x[i] += 1;
};

describeBackends("recorded launches", (on) => {
  test("run at each replay, and never on freed memory", async () => {
    const { device } = on;
    const [x, other] = [3, 1].map((length) => device.allocate("f32", length));
    let readings = 0;
    const replay = device.record(() => {
      readings++;
      for (const length of [3, 2]) device.parallelFor(length, addOne, { x });
    });
    replay();
    replay();
    expect(readings).toBe(1);
    other.dispose();
    replay();
    expect([...(await x.read())]).toEqual([6, 6, 3]);
    x.dispose();
    expect(replay).toThrow(/disposed/);
  });
});
