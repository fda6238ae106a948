import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { createDevice } from "@tenel/device";
import { writeMesh } from "@tenel/io";
import { boxMesh, DeviceMesh, Mesh } from "@tenel/unstructured-mesh";
import { buildBaseline } from "../c-baseline.ts";
import { speedRow } from "../rows.ts";
import { bestTimes } from "../timing.ts";

/** Boxes of six tetrahedra: 2,016,000 cells, and a tenth of that. */
const large = [70, 60, 80];
const small = [35, 30, 32];
const sweeps = 4;

const source = `
#include <string.h>
#include <tgmath.h>
static int count, *cells;
static real *points, *measures;

void set_up(int cell_count, const int *corners, int point_count, const double *coordinates) {
  count = cell_count;
  cells = memcpy(allocate(16L * count), corners, 16L * count);
  measures = allocate(count * sizeof(real));
  points = allocate(3 * point_count * sizeof(real));
  for (int i = 0; i < 3 * point_count; i++) points[i] = coordinates[i];
}

void measure(int threads) {
  const int *restrict corners = cells;
  const real *restrict x = points;
  real *restrict volumes = measures;
#pragma omp parallel for schedule(static) num_threads(threads)
  for (int cell = 0; cell < count; cell++) {
    real e[3][3];
    for (int k = 0; k < 3; k++)
      for (int axis = 0; axis < 3; axis++)
        e[k][axis] = x[3 * corners[4 * cell + k + 1] + axis] - x[3 * corners[4 * cell] + axis];
    volumes[cell] = fabs(e[0][0] * (e[1][1] * e[2][2] - e[1][2] * e[2][1]) +
                         e[0][1] * (e[1][2] * e[2][0] - e[1][0] * e[2][2]) +
                         e[0][2] * (e[1][0] * e[2][1] - e[1][1] * e[2][0])) * (real)(1.0 / 6);
  }
}

double total(void) {
  double sum = 0;
  for (int cell = 0; cell < count; cell++) sum += measures[cell];
  return sum;
}

void tear_down(void) { free(cells), free(points), free(measures); }
`;

/** The unit cube. */
function tetrahedra(boxes: number[]) {
  const axes = boxes.map((count) => Array.from({ length: count + 1 }, (_, i) => i / count));
  return boxMesh(axes, { simplices: true });
}

/** The same cells and points, numbered at random: worse for caches than any real mesh. */
function shuffled({ points, cellTypes, offsets, connectivity, cellCount, pointCount }: Mesh) {
  let state = 1;
  const [cells, numbers] = [cellCount, pointCount].map((count) => {
    const order = new Int32Array(count);
    for (let i = 0; i < count; i++) {
      state = (48271 * state) % 2147483647;
      order[i] = order[state % (i + 1)];
      order[state % (i + 1)] = i;
    }
    return order;
  });
  const moved = new Float64Array(points.length);
  for (const [old, point] of numbers.entries())
    moved.set(points.subarray(3 * old, 3 * old + 3), 3 * point);
  const corners = connectivity.map((_, i) => numbers[connectivity[4 * cells[i >> 2] + (i & 3)]]);
  return new Mesh({ points: moved, cellTypes, offsets, connectivity: corners });
}

/** The best time and the worst peak of two fresh processes, on a binary Gmsh file. */
function timeReading(boxes: number[], arrange: (mesh: Mesh) => Mesh) {
  const folder = mkdtempSync(join(tmpdir(), "tenel-mesh-"));
  try {
    const file = join(folder, "cube.msh");
    writeFileSync(file, writeMesh(arrange(tetrahedra(boxes)), file));
    const script = fileURLToPath(new URL("../time-mesh-file.ts", import.meta.url));
    const runs = [0, 1].map(() =>
      JSON.parse(
        execFileSync(process.execPath, [...process.execArgv, script, file], { encoding: "utf8" }),
      ),
    );
    const [a, b, c] = boxes;
    const faces = 12 * a * b * c + 2 * (a * b + b * c + c * a);
    if (runs[0].faces !== faces) throw new Error(`found ${runs[0].faces} faces, not ${faces}`);
    return {
      seconds: Math.min(...runs.map((run) => run.seconds)),
      mebibytes: Math.max(...runs.map((run) => run.mebibytes)),
    };
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

function limitRow(name: string, value: number, unit: string, limit: number) {
  const host = { backend: "host", precision: "f64", threads: 1 };
  return {
    name,
    ...host,
    value,
    unit,
    baseline: "limit",
    baselineValue: limit,
    ratio: limit / value,
  };
}

async function timeMeasures(device) {
  const { precision, threads } = device;
  const mesh = tetrahedra(large);
  const library = buildBaseline(source, precision);
  const byHand = library.func("void measure(int threads)");
  const setUp = library.func("void set_up(int, const int *, int, const double *)");
  setUp(mesh.cellCount, mesh.connectivity, mesh.pointCount, mesh.points);
  try {
    const onDevice = new DeviceMesh(device, mesh);
    const measures = device.allocate(precision, mesh.cellCount);
    const seconds = await bestTimes({
      ours: () => {
        for (let sweep = 0; sweep < sweeps; sweep++) onDevice.measureCells(measures);
        return device.finish();
      },
      baseline: () => {
        for (let sweep = 0; sweep < sweeps; sweep++) byHand(threads);
      },
    });
    const ours = (await measures.read()).reduce((sum, measure) => sum + measure, 0);
    const totals = [ours, library.func("double total(void)")()];
    if (!totals.every((total) => Math.abs(total - 1) < 1e-6)) {
      throw new Error(`the cube's volume is 1, but its cells add up to ${totals}`);
    }
    const cells = (sweeps * mesh.cellCount) / 1e6;
    return speedRow(device, precision, {
      name: "mesh-measures",
      value: cells / seconds.ours,
      unit: "Mcells/s",
      baseline: "hand-written C with OpenMP",
      baselineValue: cells / seconds.baseline,
    });
  } finally {
    library.func("void tear_down(void)")();
  }
}

/** On two million tetrahedra: their volumes, and reading their file and building their faces. */
export default async function mesh({ backend, precision }) {
  const orders = { "mesh-read": (mesh: Mesh) => mesh, "mesh-read-shuffled": shuffled };
  const reading = Object.entries(orders).flatMap(([name, arrange]) => {
    const [tenth, whole] = [small, large].map((boxes) => timeReading(boxes, arrange));
    return [
      limitRow(`${name}-time`, whole.seconds, "s", 5),
      limitRow(`${name}-memory`, whole.mebibytes, "MiB", 1024),
      limitRow(`${name}-scaling`, whole.seconds / tenth.seconds, "× a tenth's time", 15),
    ];
  });
  const device = await createDevice({ backend, precision });
  try {
    return [await timeMeasures(device), ...reading];
  } finally {
    device.dispose();
  }
}
