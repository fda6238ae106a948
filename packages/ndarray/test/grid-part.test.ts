import { GhostExchange } from "@tenel/containers";
import { createDevice } from "@tenel/device";
import { ranksInProcess } from "@tenel/tests/support";
import { expect, test } from "vitest";
import { Decomposition, GridPart, ghostLinks } from "../src/index.ts";

test("equal parts are the blocks of a decomposition", () => {
  const decomposition = new Decomposition([7, 5, 4], 6);
  const part = new GridPart([7, 5, 4], { rank: 0, size: 6 });
  for (let rank = 0; rank < 6; rank++)
    expect(part.blocks(rank)).toEqual([decomposition.block(rank)]);
});

test("ranks with several blocks fill their ghosts, and gather each site once", async () => {
  const options = { parts: [[1, 0, 0, 1, 1, 0, 1], 2], periodic: [true, true] };
  const ranks = ranksInProcess(4).map(async (communicator) => {
    const device = await createDevice({ backend: "js", communicator });
    const part = new GridPart([7, 5], communicator, options);
    const numbers = Array.from({ length: part.size }, (_, site) => part.wholeSite(site) + 1);
    const isOwn = (site) =>
      part.ownsIndex(0, site % part.shape[0]) &&
      part.ownsIndex(1, Math.floor(site / part.shape[0]));
    const values = device.upload(
      "i32",
      numbers.map((number, site) => (isOwn(site) ? number : 0)),
    );
    expect([...(await part.share.gather(values))]).toEqual(
      Array.from({ length: 35 }, (_, at) => at + 1),
    );
    await new GhostExchange(device, "i32", ghostLinks(part)).exchange(values);
    expect([...(await values.read())]).toEqual(numbers);
    device.dispose();
  });
  await Promise.all(ranks);
});

test("parts that leave a rank out are refused", () => {
  expect(() => new GridPart([3], { rank: 0, size: 2 }, { parts: [[0, 2, 2]] })).toThrow(
    /leave out none/,
  );
});
