import { Vector } from "@tenel/containers";
import { createDevice } from "@tenel/device";
import { applyStencil, NDArray, type Neighborhood } from "@tenel/ndarray";
import { buildBaseline } from "../c-baseline.ts";
import { speedRow } from "../rows.ts";
import { bestTimes } from "../timing.ts";

const side = 256;
const sweeps = 4;

const source = `
enum { N = ${side}, ROW = N + 2, PLANE = ROW * ROW, SIZE = PLANE * ROW };
static real *memory, *u, *v;

void set_up(int threads) {
  memory = allocate(2 * SIZE * sizeof(real));
  u = memory, v = u + SIZE;
#pragma omp parallel for schedule(static) num_threads(threads)
  for (int at = 0; at < SIZE; at++) {
    int i = at % ROW, j = at / ROW % ROW, k = at / PLANE;
    u[at] = i * i + j * j + k * k, v[at] = 0;
  }
}

void laplacian(double factor, int threads) {
  const real scale = factor;
#pragma omp parallel for schedule(static) num_threads(threads)
  for (int k = 1; k <= N; k++)
    for (int j = 1; j <= N; j++) {
      const real *restrict in = u + k * PLANE + j * ROW;
      real *restrict out = v + k * PLANE + j * ROW;
#pragma omp simd
      for (int i = 1; i <= N; i++)
        out[i] = scale * (in[i - 1] + in[i + 1] + in[i - ROW] + in[i + ROW] + in[i - PLANE] +
                          in[i + PLANE] - 6 * in[i]);
    }
}

double total(void) {
  double sum = 0;
  for (int at = 0; at < SIZE; at++) sum += v[at];
  return sum;
}

void tear_down(void) { free(memory); }
`;

const laplacian = ([u]: Neighborhood[], { scale }: { scale: number }) => {
  let sum = -2 * u.rank * u.center;
  for (let axis = 0; axis < u.rank; axis++) sum += u.along(axis, -1) + u.along(axis, 1);
  return scale * sum;
};

const paraboloid = (_: Neighborhood[], __: unknown, [i, j, k]: number[]) => i * i + j * j + k * k;

/** The 7-point Laplacian on 256³ elements with a halo, laid out alike on both sides. */
export default async function stencil({ backend, precision: asked }) {
  const device = await createDevice({ backend, precision: asked });
  const { precision, threads } = device;
  const library = buildBaseline(source, precision);
  const byHand = library.func("void laplacian(double factor, int threads)");
  library.func("void set_up(int threads)")(threads);
  try {
    const [u, v] = [0, 1].map(() =>
      NDArray.zeros(device, precision, [side, side, side], { halo: 1 }),
    );
    applyStencil(u.withHalo(), [], paraboloid, {});
    const seconds = await bestTimes({
      ours: () => {
        for (let sweep = 0; sweep < sweeps; sweep++)
          applyStencil(v, [u], laplacian, { scale: 0.5 });
        return device.finish();
      },
      baseline: () => {
        for (let sweep = 0; sweep < sweeps; sweep++) byHand(0.5, threads);
      },
    });
    const totals = [await new Vector(v.data).sum(), library.func("double total(void)")()];
    if (totals.some((total) => total !== 3 * v.size)) {
      throw new Error(`half the Laplacian of r² is 3, but the sums over ${side}³ are ${totals}`);
    }
    const updates = (sweeps * v.size) / 1e6;
    return [
      speedRow(device, precision, {
        value: updates / seconds.ours,
        unit: "MLUPS",
        baseline: "hand-written C with OpenMP",
        baselineValue: updates / seconds.baseline,
      }),
    ];
  } finally {
    library.func("void tear_down(void)")();
    device.dispose();
  }
}
