import { surfaceFacts } from "@tenel/geometry";
import { readMeshFile } from "@tenel/io/node";
import { Workspace } from "../../e2e/workspace.ts";
import { atLeast, atMost, type Row, withinAbsolute, withinRelative } from "../rows.ts";

const source = "a separate sine-series solver, on the prolate branch";
const prolate = { reducedVolume: 0.8, energy: 1.38744, height: 3.2889, width: 1.275 };
const volume = (prolate.reducedVolume * 4 * Math.PI) / 3;

/** It has that reduced volume, and no axis of symmetry. */
const semiAxes = [1, 1.2, 2.9872962];

/** The last spacing of the full level is each method's default. */
const methods = [
  { method: "spline", band: 0.01, quick: [0.6, 0.3], full: [0.6, 0.3, 0.2] },
  { method: "level-set", band: 0.05, quick: [0.2, 0.125], full: [0.2, 0.125, 0.0625] },
  { method: "phase-field", band: 0.05, quick: [0.11, 0.085], full: [0.11, 0.085, 0.064] },
];

/** Runs the program as a process of its own, so that its time and memory are those of one method. */
async function relax(method: string, spacing: number, backend?: string) {
  const start = { ellipsoid: { semiAxes } };
  const workspace = new Workspace(JSON.stringify({ kind: "vesicle", start, method, spacing }));
  try {
    const flags = ["--out", "out", "--json", ...(backend ? ["--backend", backend] : [])];
    const began = performance.now();
    const { code, stdout, stderr } = await workspace.tenel(["run", "case.yaml", ...flags]);
    const wallTime = (performance.now() - began) / 1000;
    if (code !== 0) throw new Error(`${method} at a spacing of ${spacing}: ${stderr}`);
    const [header, ...lines] = workspace.read("out/histories/relaxation.csv").trim().split(/\r?\n/);
    const history = (name: string): number[] =>
      lines.map((line) => Number(line.split(",")[header.split(",").indexOf(name)]));
    const traced = surfaceFacts((await readMeshFile(workspace.path("out/shape.obj"))).mesh);
    return { ...JSON.parse(stdout), spacing, wallTime, history, traced };
  } finally {
    workspace.remove();
  }
}

function accuracyRows(name: string, run, band: number, facetBand: number): Row[] {
  const near = (key: "energy" | "height" | "width"): Row =>
    withinRelative(`${name}: ${key}`, run[key], prolate[key], band, source);
  const held = (quantity: "area" | "volume"): Row => {
    const errors = [...run.history(`${quantity}Error`), run[`${quantity}Error`]].map(Math.abs);
    return atMost(`${name}: largest error of the ${quantity}`, Math.max(...errors), 1e-3, "exact");
  };
  const [first] = run.history("energy");
  const isProlate = Number(run.settled && run.branch === "prolate");
  const facets = "exact, but for the facets";
  return [
    withinAbsolute(`${name}: settled on a prolate`, isProlate, 1, 0, source),
    atLeast(`${name}: excess of the start's energy`, first / prolate.energy - 1, band, "the band"),
    near("energy"),
    near("height"),
    near("width"),
    held("area"),
    held("volume"),
    withinRelative(`${name}: area of shape.obj`, run.traced.area, 4 * Math.PI, facetBand, facets),
    withinRelative(
      `${name}: volume of shape.obj`,
      run.traced.signedVolume,
      volume,
      facetBand,
      facets,
    ),
  ];
}

function refinementRows(method: string, runs): Row[] {
  const errors = runs.map(({ energy }) => Math.abs(energy / prolate.energy - 1));
  return runs.slice(1).map(({ spacing }, at) => {
    const quantity = `${method}: energy's error at ${spacing}, below that at ${runs[at].spacing}`;
    return atMost(quantity, errors[at + 1], 0.9 * errors[at], source);
  });
}

function costRows(name: string, { wallTime, peakBytes }): Row[] {
  const budget = "our budget for two cores";
  return [
    atMost(`${name}: seconds`, wallTime, 180, budget),
    atMost(`${name}: peak memory, MiB`, peakBytes / 2 ** 20, 2048, budget),
  ];
}

/** The three methods that work in 3D relax one ellipsoid, and must find the same prolate. */
export default async function vesicleMethods({ backend, full }): Promise<Row[]> {
  const rows: Row[] = [];
  for (const { method, band, ...levels } of methods) {
    // The spline method needs f64.
    if (method === "spline" && backend === "webgpu") continue;
    const runs = [];
    for (const spacing of full ? levels.full : levels.quick) {
      runs.push(await relax(method, spacing, backend));
    }
    const finest = runs[runs.length - 1];
    const name = `${method} at ${finest.spacing}`;
    // What the facets lose grows with the square of the spacing.
    rows.push(...accuracyRows(name, finest, band, full ? 0.005 : 0.02));
    rows.push(...refinementRows(method, runs));
    if (full) rows.push(...costRows(name, finest));
  }
  return rows;
}
