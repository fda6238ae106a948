import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { launchers } from "../../support/mpirun.ts";

const script = join(import.meta.dirname, "../mpi/duct-rank.ts");
/** The contenders take so many turns, so that all meet the same machine. */
const turns = 3;

function run(ranks, settings) {
  const launch = ranks > 1 ? launchers["Open MPI"](ranks) : [];
  const words = [
    ...launch,
    process.execPath,
    ...process.execArgv,
    script,
    JSON.stringify(settings),
  ];
  const outcome = JSON.parse(execFileSync(words[0], words.slice(1), { encoding: "utf8" }));
  if (Math.abs(outcome.nearInflow - 1) < 0.3) return outcome;
  throw new Error(`1 m/s flowed in as ${outcome.nearInflow}`);
}

/**
 * The duct of `lbm` at 128³: two ranks of one thread, cut as they choose and cut across x, against
 * one process of two threads; and the memory and the messages of the busiest of four ranks.
 */
export default async function mpiLbm({ backend, precision = "f32" }) {
  const timed = { backend, precision, rounds: 8 };
  const rounds = Array.from({ length: turns }, () => [
    run(1, { ...timed, threads: 2 }),
    run(2, { ...timed, threads: 1 }),
    run(2, { ...timed, threads: 1, parts: [2, 1, 1] }),
  ]);
  const [threaded, ...cut] = [0, 1, 2].map((at) => Math.max(...rounds.map((all) => all[at].mlups)));
  const [[alone, two]] = rounds;
  const four = run(4, { backend, precision, threads: 1, rounds: 2 });
  const row = (name, value, unit, baseline, baselineValue) => ({
    ...{ name, backend: alone.backend, precision, threads: 1, value, unit },
    ...{ baseline, baselineValue, ratio: value / baselineValue },
  });
  const populations = 27 * 128 ** 2 * (precision === "f32" ? 4 : 8);
  const sent = ({ messages, reductions }) => `${messages} messages and ${reductions} sum`;
  return [
    row("mpi-lbm", cut[0], "MLUPS", "one process of two threads", threaded),
    row("mpi-lbm-across-x", cut[1], "MLUPS", "one process of two threads", threaded),
    row(
      "mpi-lbm-memory",
      four.fieldBytes / 2 ** 20,
      "MiB on one of four ranks",
      "one process",
      alone.fieldBytes / 2 ** 20,
    ),
    row("mpi-lbm-sent-2", two.bytes, `B a step in ${sent(two)}`, "a whole plane", populations),
    row("mpi-lbm-sent-4", four.bytes, `B a step in ${sent(four)}`, "a whole plane", populations),
  ];
}
