import { createDevice } from "@tenel/device";
import { expect, test } from "vitest";
import { column, layers, plan, solve } from "../../apps/porous-flow/test/cases.ts";
import { ranksInProcess } from "../support/ranks.ts";

function onRanks(size, work) {
  return Promise.all(
    ranksInProcess(size).map(async (communicator) => {
      const device = await createDevice({ backend: "js", communicator });
      return work(device).finally(() => device.dispose());
    }),
  );
}

/** Where two results differ. Numbers count by the largest of their list, or else by `least`. */
function differences(a, b, path = "", least = 1e-9) {
  if (typeof a === "number") {
    const isAlike = Object.is(a, b) || Math.abs(a - b) <= 1e-7 * Math.max(Math.abs(a), least);
    return isAlike ? [] : [`${path}: ${a} and ${b}`];
  }
  if (typeof a !== "object") return a === b ? [] : [`${path}: ${a} and ${b}`];
  const keys = Object.keys(a);
  if (keys.join() !== Object.keys(b).join()) return [`${path}: other keys`];
  const scale = Object.values(a).reduce((most, each) => Math.max(most, Math.abs(each) || 0), least);
  return keys.flatMap((key) => differences(a[key], b[key], `${path}.${key}`, scale));
}

const well = `${layers}sources: [{ point: [0.5, 1], massRate: 0.1 }, { where: y > 1.5, massRate: -0.2 }]
probes: [{ name: line, points: [[0.2, 1], [0.45, 0.9], [0.9, 1.1]] }]
`;
/** Some pixels of one picture show that they find their cells. */
const telling = ({ solver, items, ...summary }) => ({
  ...summary,
  items: items.filter((item) => item.type === "plot" || item.title === "Properties"),
  picture: items.find((item) => item.type === "picture")?.values.filter((_, at) => at % 97 === 0),
});

test.each([
  ["a mesh that is cut at the start", well, well],
  ["pieces that the ranks read", well, well.replace("layers.msh", "layers.pvtu")],
  ["two phases in 1D", ...new Array(2).fill(column.replace("end: 1000", "end: 30, step: 10"))],
])("%s gives rank 0 the summary and the report of one process", async (_, whole, text) => {
  const [alone] = await onRanks(1, (device) => solve(device, whole));
  const [first] = await onRanks(3, (device) => solve(device, text));
  expect(differences(telling(alone), telling(first))).toEqual([]);
});

test.each([
  ["outlet", "contact"],
  ["outlet", "xMin"],
  ["outlet: {", "well: { where: x > 3,"],
  [/.*group: 7.*\n/, ""],
  ["2e5", "log(y - 1)"],
  [/$/, "probes: [{ name: a, points: [[2, 1]] }]"],
])("a case with %s as %s is refused by all ranks in the words of one", async (old, changed) => {
  const refusal = (device) =>
    plan(device, layers.replace(old, changed)).catch((error) => error.message);
  const [message] = await onRanks(1, refusal);
  expect(message).toContain("case.yaml:");
  expect(await onRanks(3, refusal)).toEqual([message, message, message]);
});

test.each([
  [layers.replace("layers.msh", "stale.pvtu"), [], "the pieces are not those of one mesh"],
  [column, ["mesh.cells=[2]"], "2 cells are too few for 3 ranks"],
])("a mesh that does not suit the ranks is refused by all", async (text, settings, message) => {
  await onRanks(3, (device) => expect(plan(device, text, ...settings)).rejects.toThrow(message));
});
