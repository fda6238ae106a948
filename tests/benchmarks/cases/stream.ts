import { Vector } from "@tenel/containers";
import { bytesPerElement, createDevice } from "@tenel/device";
import { buildBaseline } from "../c-baseline.ts";
import { speedRow } from "../rows.ts";
import { bestTimes } from "../timing.ts";

const bytesPerArray = 2 ** 28;
const sweeps = 4;

const source = `
static real *memory, *a, *b, *c;

void set_up(long n, int threads) {
  /* Staggered, so that the three streams do not meet in the same cache sets. */
  memory = allocate(3 * (n + 1040) * sizeof(real));
  a = memory, b = a + n + 1040, c = b + n + 1040;
#pragma omp parallel for schedule(static) num_threads(threads)
  for (long i = 0; i < n; i++) a[i] = 0, b[i] = 1, c[i] = 2;
}

void triad(long n, double scalar, int threads) {
  real *restrict x = a;
  const real *restrict y = b, *restrict z = c, s = scalar;
#pragma omp parallel for simd schedule(static) num_threads(threads)
  for (long i = 0; i < n; i++) x[i] = y[i] + s * z[i];
}

double last(long n) { return a[n - 1]; }
void tear_down(void) { free(memory); }
`;

/** The STREAM triad a = b + s c as a vector expression, counting two loads and a store. */
export default async function stream({ backend, precision: asked }) {
  const device = await createDevice({ backend, precision: asked });
  const { precision, threads } = device;
  const length = bytesPerArray / bytesPerElement(precision);
  const library = buildBaseline(source, precision);
  const triad = library.func("void triad(long n, double scalar, int threads)");
  library.func("void set_up(long n, int threads)")(length, threads);
  try {
    const [a, b, c] = [0, 1, 2].map((value) =>
      Vector.zeros(device, precision, length).assign(value),
    );
    const seconds = await bestTimes({
      ours: () => {
        for (let sweep = 0; sweep < sweeps; sweep++) a.assign(b.plus(c.times(3)));
        return device.finish();
      },
      baseline: () => {
        for (let sweep = 0; sweep < sweeps; sweep++) triad(length, 3, threads);
      },
    });
    const results = [await a.min(), await a.max(), library.func("double last(long n)")(length)];
    if (results.some((result) => result !== 7)) throw new Error(`1 + 3 · 2 gave ${results}`);
    const gigabytes = (3 * sweeps * bytesPerArray) / 1e9;
    return [
      speedRow(device, precision, {
        value: gigabytes / seconds.ours,
        unit: "GB/s",
        baseline: "hand-written C with OpenMP",
        baselineValue: gigabytes / seconds.baseline,
      }),
    ];
  } finally {
    library.func("void tear_down(void)")();
    device.dispose();
  }
}
