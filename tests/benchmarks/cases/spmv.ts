import { bytesPerElement, createDevice } from "@tenel/device";
import { CsrMatrix, EllpackMatrix, SlicedEllpackMatrix } from "@tenel/sparse-solvers";
import { diffusionMatrix, relativeResidual } from "../../support/diffusion-matrix.ts";
import { buildBaseline } from "../c-baseline.ts";
import { speedRow } from "../rows.ts";
import { bestTimes } from "../timing.ts";

const side = 160;
const sweeps = 4;

/** Like the product, it reads a dozen bytes for each that it writes. */
const source = `
enum { STREAMS = 12 };
static real *memory;

void set_up(long n, int threads) {
  memory = allocate((STREAMS + 1) * (n + 1040) * sizeof(real));
#pragma omp parallel for schedule(static) num_threads(threads)
  for (long i = 0; i < (STREAMS + 1) * (n + 1040); i++) memory[i] = 1;
}

double sweep(long n, int threads) {
  real *restrict y = memory;
  const real *restrict x = memory + n + 1040;
#pragma omp parallel for simd schedule(static) num_threads(threads)
  for (long i = 0; i < n; i++) {
    real sum = 0;
    for (int k = 0; k < STREAMS; k++) sum += x[k * (n + 1040) + i];
    y[i] = sum;
  }
  return y[n - 1];
}

void tear_down(void) { free(memory); }
`;

/**
 * y = A x for 7-point Poisson on 160³ cells, which is far larger than the caches. The traffic
 * counts a value and a column for each entry, and x and y once: no padding and no offsets.
 */
export default async function spmv({ backend, precision: asked }) {
  const device = await createDevice({ backend, precision: asked });
  const { precision, threads } = device;
  const host = diffusionMatrix({ cells: [side, side, side] });
  const { rows, offsets, columnIndices, values } = host;
  const size = bytesPerElement(precision);
  const library = buildBaseline(source, precision);
  const sweep = library.func("double sweep(long n, int threads)");
  library.func("void set_up(long n, int threads)")(rows, threads);
  const formats = {
    spmv: () => new CsrMatrix(device, host),
    "spmv-sliced-ellpack": () => new SlicedEllpackMatrix(device, host),
    "spmv-ellpack": () =>
      new EllpackMatrix(device, {
        rows,
        width: 7,
        column: (row, slot) =>
          offsets[row] + slot < offsets[row + 1] ? columnIndices[offsets[row] + slot] : -1,
        value: (row, slot) => values[offsets[row] + slot],
      }),
  };
  try {
    const given = new Float64Array(rows).map((_, row) => row % 17);
    const [x, y] = [device.upload(precision, given), device.allocate(precision, rows)];
    const results = [];
    for (const [name, make] of Object.entries(formats)) {
      const matrix = make();
      y.write(given);
      const seconds = await bestTimes({
        ours: () => {
          for (let done = 0; done < sweeps; done++) matrix.apply(x, y);
          return device.finish();
        },
        baseline: () => {
          for (let done = 0; done < sweeps; done++) sweep(rows, threads);
        },
      });
      matrix.dispose();
      if (relativeResidual(host, await y.read(), given) !== 0) throw new Error(`${name} is wrong`);
      const rate = (bytes: number, time: number) => (sweeps * bytes) / time / 1e9;
      results.push(
        speedRow(device, precision, {
          name,
          value: rate((size + 4) * values.length + 2 * size * rows, seconds.ours),
          unit: "GB/s",
          baseline: "memory bandwidth, from C with OpenMP",
          baselineValue: rate(13 * size * rows, seconds.baseline),
        }),
      );
    }
    return results;
  } finally {
    library.func("void tear_down(void)")();
    device.dispose();
  }
}
