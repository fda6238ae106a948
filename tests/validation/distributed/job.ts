import { checkpointFolder } from "@tenel/io/node";
import { restoreCheckpoint } from "@tenel/time-stepping";
import { program } from "../../e2e/workspace.ts";

/** The model's state in the newest checkpoint of a run's folder. */
async function savedState(folder) {
  let saved: unknown;
  const model = {
    restoreState(state) {
      saved = state;
    },
  };
  await restoreCheckpoint(model, { store: checkpointFolder(`${folder}/checkpoints`) });
  return saved;
}

/** Runs `tenel run` under a launcher, if the words of one are given, and it must succeed. */
export async function runJob(workspace, launch, out, args = ["case.yaml"]) {
  const words = [...launch, ...program, "run", ...args, "--out", out, "--json"];
  const { code, stdout, stderr } = await workspace.execute(words);
  if (code !== 0) throw new Error(`${words.join(" ")} ended with ${code}:\n${stderr}`);
  return { summary: JSON.parse(stdout), state: await savedState(workspace.path(out)) };
}

/** How many values of a lattice's pressure and velocity differ in any bit but the sign of zero. */
export function differingValues(one, other) {
  const names = Object.keys(one).filter((name) => /^(pressure|velocity\d)$/.test(name));
  if (names.length < 3) throw new Error("this is no lattice's state");
  return names.reduce(
    (count, name) => count + one[name].filter((value, at) => value !== other[name][at]).length,
    0,
  );
}

/** The greatest difference between two lists of numbers, however nested, over the greatest value. */
export function deviation(found, expected) {
  const flat = (value) => (typeof value === "number" ? value : Object.values(value).flatMap(flat));
  const [a, b] = [flat(found), flat(expected)];
  if (a.length !== b.length) return Infinity;
  const greatest = (values) => values.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
  return greatest(a.map((value, at) => value - b[at])) / greatest(b);
}
