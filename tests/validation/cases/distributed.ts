import { writeFileSync } from "node:fs";
import { Workspace } from "../../e2e/workspace.ts";
import { launchers } from "../../support/mpirun.ts";
import { duct } from "../distributed/duct.ts";
import { deviation, differingValues, runJob } from "../distributed/job.ts";
import { tankMesh, twoPhase } from "../distributed/porous.ts";
import { atLeast, atMost, withinAbsolute } from "../rows.ts";
import { coarseTunnel, overridesOf } from "../tunnel-run.ts";

const source = "one process, without MPI";
const jobs = [...[1, 2, 3, 4].map((ranks) => ["Open MPI", ranks]), ["MPICH", 3]];

/** Runs a case alone and as each job, and gives the rows of `compare` for each. */
async function against(text, args, compare, files = {}) {
  const workspace = new Workspace(text);
  try {
    for (const [name, bytes] of Object.entries(files)) writeFileSync(workspace.path(name), bytes);
    const alone = await runJob(workspace, [], "alone", args);
    const rows = [];
    for (const [at, [library, ranks]] of jobs.entries()) {
      const job = await runJob(workspace, launchers[library](ranks), `job${at}`, args);
      if (job.summary.ranks !== ranks) throw new Error(`${job.summary.ranks} ranks took part`);
      const read = (file) => workspace.read(`job${at}/${file}`);
      for (const row of compare(job, alone, read)) {
        rows.push({ ...row, quantity: `${library}, ${ranks}: ${row.quantity}` });
      }
    }
    return rows;
  } finally {
    workspace.remove();
  }
}

/** Of the axes, those along which the pieces of an image begin at different places. */
function axesCut(index) {
  const extents = [...index.matchAll(/<Piece Extent="(.*?)"/g)].map(([, text]) => text.split(" "));
  return [0, 2, 4].filter((at) => new Set(extents.map((extent) => extent[at])).size > 1).length;
}

function compareFlows({ state, summary }, alone, read) {
  const cut = summary.ranks === 4 && axesCut(read("snapshots/flow-0000.pvti"));
  return [
    withinAbsolute("duct, values that differ", differingValues(state, alone.state), 0, 0, source),
    atMost("duct, force", deviation(summary.forces, alone.summary.forces), 1e-5, source),
    atMost("duct, probes", deviation(summary.probes, alone.summary.probes), 1e-6, source),
    ...(cut === false ? [] : [withinAbsolute("duct, axes cut", cut, 2, 0, "the least area")]),
  ];
}

function compareTunnels({ state, summary }, alone) {
  const [found, expected] = [state, alone.state].map(
    ({ transport0 }) => transport0.scalars.humidity["humidity.values"],
  );
  const [own, other] = [summary, alone.summary].map(({ vaporBudget }) => vaporBudget);
  const gain = (budget) => [budget.amount - budget.initialAmount];
  const differing = differingValues(state.flow, alone.state.flow);
  return [
    withinAbsolute("tunnel, values of the flow that differ", differing, 0, 0, source),
    atMost("tunnel, humidity of each cell", deviation(found, expected), 1e-6, source),
    atMost("tunnel, vapor gained", deviation(gain(own), gain(other)), 1e-4, source),
    atLeast("tunnel, transport steps", summary.transportSteps, 10, "so that there is a change"),
  ];
}

function compareTanks({ summary }, { summary: alone }) {
  const ofProbes = (field) =>
    deviation(...[summary, alone].map(({ probes }) => probes.line.map((at) => at[field])));
  return [
    withinAbsolute("two phases, steps", summary.steps, alone.steps, 0, source),
    atMost("two phases, saturations", ofProbes("wettingSaturation"), 1e-8, source),
    atMost("two phases, pressures", ofProbes("wettingPressure"), 1e-8, source),
    atMost("two phases, flows", deviation(summary.boundaryFlow, alone.boundaryFlow), 1e-8, source),
  ];
}

/** `tenel run` under real launchers, on this machine's shared memory. */
export default async function distributed({ backend }) {
  const flags = backend ? ["--backend", backend] : [];
  const settings = overridesOf(coarseTunnel).flatMap((setting) => ["--set", setting]);
  return [
    ...(await against(duct, ["case.yaml", ...flags], compareFlows)),
    ...(await against("", ["wind-tunnel", ...settings, ...flags], compareTunnels)),
    ...(await against(twoPhase, ["case.yaml", ...flags], compareTanks, { "tank.msh": tankMesh() })),
  ];
}
