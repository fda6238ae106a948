import { bytesPerElement, createDevice } from "@tenel/device";
import { inflow, LatticeFlow, outflow } from "@tenel/lbm";
import { Grid } from "@tenel/ndarray";
import { buildBaseline } from "../c-baseline.ts";
import { speedRow } from "../rows.ts";
import { bestTimes } from "../timing.ts";

/** The second has ten times the sites, and the third no side that suits a vector. */
const ducts = { lbm: [128, 128, 128], "lbm-large": [272, 272, 284], "lbm-odd": [131, 127, 125] };
/** So few that they take about as long as a sweep, and have the same chance of a quiet machine. */
const steps = 4;
const bytes = 2 ** 30;

/** Scales an array in place, as so many interleaved streams, with or without prefetching. */
const source = `
#include <omp.h>
typedef real line __attribute__((vector_size(64)));
static line *lines;

void set_up(long count, int threads) {
  lines = allocate(count * sizeof(line));
#pragma omp parallel for schedule(static) num_threads(threads)
  for (long i = 0; i < count; i++) lines[i] = (line){0} + 1;
}

void sweep(long count, int streams, int ahead, int threads) {
  const long length = count / streams - 7;
#pragma omp parallel for schedule(static) num_threads(threads)
  for (long i = 0; i < length; i++) {
    for (int stream = 0; stream < streams; stream++) {
      line *at = lines + stream * length + i;
      if (ahead) __builtin_prefetch(at + ahead, 1);
      *at = -*at;
    }
  }
}

void tear_down(void) { free(lines); }
`;

const sweeps = [1, 2, 4, 8].flatMap((streams) => [0, 16].map((ahead) => [streams, ahead]));

/** Times one duct against the sweeps, and gives its rows. */
async function race(device, precision, [name, shape], sweep) {
  const grid = new Grid({ min: [0, 0, 0], max: shape.map((n) => n / 128), spacing: 1 / 128 });
  const flow = new LatticeFlow(device, grid, {
    kinematicViscosity: 1e-3,
    referenceSpeed: 1,
    boundaries: { xMin: inflow([1, 0, 0]), xMax: outflow() },
  });
  const bytesPerSite = device.allocatedBytes / grid.size;
  const count = name === "lbm-large" ? 2 : steps;
  const { ours, ...baselines } = await bestTimes(
    {
      ours: () => {
        for (let step = 0; step < count; step++) flow.step();
        return device.finish();
      },
      ...Object.fromEntries(sweeps.map((way) => [way.join(), () => sweep(...way)])),
    },
    name === "lbm" ? 20 : 10,
  );
  const speeds = await flow.field("velocity").components[0].read();
  const nearInflow = speeds[4 + shape[0] * (64 + shape[1] * 64)];
  // So soon after the start, the inflow still compresses the fluid before it by up to a fifth.
  if (!(Math.abs(nearInflow - 1) < 0.3)) throw new Error(`1 m/s flowed in as ${nearInflow}`);
  flow.dispose();
  const bandwidth = (2 * bytes) / Math.min(...Object.values(baselines));
  const populations = 27 * bytesPerElement(precision);
  const speed = speedRow(device, precision, {
    name,
    value: (count * grid.size) / ours / 1e6,
    unit: "MLUPS",
    baseline: `${(bandwidth / 1e9).toFixed(1)} GB/s in place over ${2 * populations} B`,
    baselineValue: bandwidth / (2 * populations) / 1e6,
  });
  const memory = {
    ...speed,
    ...{ name: "lbm-memory", value: bytesPerSite, unit: "B/site", baseline: "populations alone" },
    ...{ baselineValue: populations, ratio: populations / bytesPerSite },
  };
  return name === "lbm" ? [speed, memory] : [speed];
}

/**
 * The cumulant operator in a duct with walls, an inflow and an outflow. The bound is the best
 * in-place bandwidth among eight ways to sweep 1 GiB, over the 54 populations that an update moves.
 */
export default async function lbm({ backend, precision = "f32" }) {
  const device = await createDevice({ backend, precision });
  const { threads } = device;
  const library = buildBaseline(source, precision);
  const sweep = library.func("void sweep(long count, int streams, int ahead, int threads)");
  const sweepAll = (streams, ahead) => sweep(bytes / 64, streams, ahead, threads);
  library.func("void set_up(long count, int threads)")(bytes / 64, threads);
  try {
    const rows = [];
    for (const duct of Object.entries(ducts)) {
      // WebAssembly and WebGPU cannot hold the large duct's populations in one array.
      if (duct[0] === "lbm-large" && device.backend !== "native") continue;
      rows.push(...(await race(device, precision, duct, sweepAll)));
    }
    return rows;
  } finally {
    library.func("void tear_down(void)")();
    device.dispose();
  }
}
