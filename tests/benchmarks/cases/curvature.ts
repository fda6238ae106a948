import { createDevice } from "@tenel/device";
import { CurvatureFlow } from "@tenel/level-set";
import { Grid } from "@tenel/ndarray";
import { buildBaseline } from "../c-baseline.ts";
import { speedRow } from "../rows.ts";
import { bestTimes } from "../timing.ts";

const side = 512;
const spacing = 8 / side;
const steps = 8;
/** A quarter or so of the stable step, so that none is rejected and both sides take the same. */
const timeStep = 2 ** -6 * spacing ** 4;

/** The same passes as ours, with the isotropic fluxes written out and the sizes compiled in. */
const source = `
#include <math.h>
#include <string.h>
enum { N = ${side}, ROW = N + 2, SIZE = ROW * ROW, ROOM = SIZE + 68 };
static const real H = ${spacing};
static real *memory, *u, *stage, *w, *k1, *k3, *k4, *k5;
static int threads;
#define EACH_ROW _Pragma("omp parallel for schedule(static) num_threads(threads)") \\
  for (int j = 1; j <= N; j++)
#define EACH_SITE _Pragma("omp parallel for simd schedule(static) num_threads(threads)") \\
  for (int at = 0; at < SIZE; at++)
#define INLINE static inline __attribute__((always_inline))

void set_up(const double *heights, int count) {
  threads = count;
  u = memory = allocate(7 * ROOM * sizeof(real));
  memset(memory, 0, 7 * ROOM * sizeof(real));
  stage = u + ROOM, w = stage + ROOM, k1 = w + ROOM, k3 = k1 + ROOM, k4 = k3 + ROOM, k5 = k4 + ROOM;
  for (int j = 0; j < N; j++) memcpy(u + (j + 1) * ROW + 1, heights + j * N, N * sizeof(real));
}

static void mirror(real *v) {
  for (int j = 1; j <= N; j++) v[j * ROW] = v[j * ROW + 1], v[j * ROW + N + 1] = v[j * ROW + N];
  memcpy(v, v + ROW, ROW * sizeof(real));
  memcpy(v + (N + 1) * ROW, v + N * ROW, ROW * sizeof(real));
}

/* The face between v[0] and v[a], whose tangent has the stride t. */
INLINE real along(const real *v, int a, int t) {
  return 0.25 * ((v[t] - v[-t]) + (v[a + t] - v[a - t]));
}

INLINE real normal_flux(const real *v, int a, int t, real *lengths) {
  real p = v[a] - v[0], q = along(v, a, t), length = sqrt(H * H + p * p + q * q);
  *lengths += length;
  return p / length;
}

INLINE real bending_flux(const real *v, const real *c, int a, int t, real *lengths) {
  real p = v[a] - v[0], q = along(v, a, t), square = H * H + p * p + q * q;
  real length = sqrt(square), r = 1 / square, across = c[a] - c[0], sum = c[a] + c[0];
  *lengths += length;
  return length * r * (r * p * (H * H / 8 * sum * sum + p * across + q * along(c, a, t)) - across);
}

static void rate(real *y, real *slope) {
  mirror(y);
  EACH_ROW {
    const real *restrict v = y + j * ROW;
    real *restrict out = w + j * ROW;
#pragma omp simd
    for (int i = 1; i <= N; i++) {
      real s = 0, flux = normal_flux(v + i, 1, ROW, &s);
      flux += normal_flux(v + i, -1, ROW, &s);
      flux += normal_flux(v + i, ROW, 1, &s);
      flux += normal_flux(v + i, -ROW, 1, &s);
      out[i] = s * flux * (0.25 / (H * H));
    }
  }
  mirror(w);
  EACH_ROW {
    const real *restrict v = y + j * ROW, *restrict c = w + j * ROW;
    real *restrict out = slope + j * ROW;
#pragma omp simd
    for (int i = 1; i <= N; i++) {
      real s = 0, flux = bending_flux(v + i, c + i, 1, ROW, &s);
      flux += bending_flux(v + i, c + i, -1, ROW, &s);
      flux += bending_flux(v + i, c + i, ROW, 1, &s);
      flux += bending_flux(v + i, c + i, -ROW, 1, &s);
      out[i] = s * flux * (0.25 / (H * H));
    }
  }
}

double merson_step(double tau) {
  rate(u, k1);
  EACH_SITE stage[at] = u[at] + tau / 3 * k1[at];
  rate(stage, k3);
  EACH_SITE stage[at] = u[at] + tau / 6 * (k1[at] + k3[at]);
  rate(stage, k3);
  EACH_SITE stage[at] = u[at] + tau / 8 * (k1[at] + 3 * k3[at]);
  rate(stage, k4);
  EACH_SITE stage[at] = u[at] + tau * (0.5 * k1[at] - 1.5 * k3[at] + 2 * k4[at]);
  rate(stage, k5);
  real error = 0;
#pragma omp parallel for simd schedule(static) num_threads(threads) reduction(max : error)
  for (int at = 0; at < SIZE; at++) {
    stage[at] = u[at] + tau / 6 * (k1[at] + 4 * k4[at] + k5[at]);
    real own = fabs(2 * k1[at] - 9 * k3[at] + 8 * k4[at] - k5[at]);
    error = own > error ? own : error;
  }
  real *old = u;
  u = stage, stage = old;
  return tau / 30 * error;
}

void read_back(double *heights) {
  for (int j = 0; j < N; j++) memcpy(heights + j * N, u + (j + 1) * ROW + 1, N * sizeof(real));
}

void tear_down(void) { free(memory); }
`;

/** Without these, gcc keeps square roots scalar, or leaves half of an AVX-512 vector unused. */
const flags = [
  "-fno-math-errno",
  "-fno-trapping-math",
  ...(process.arch === "x64" ? ["-mprefer-vector-width=512"] : []),
];

/** Whole Runge-Kutta-Merson steps of the Willmore flow of a graph on 512² sites, in f64. */
export default async function curvature({ backend }) {
  const device = await createDevice({ backend, precision: "f64" });
  const library = buildBaseline(source, "f64", flags);
  const flow = new CurvatureFlow(device, new Grid({ min: [-4, -4], max: [4, 4], spacing }), {
    law: "willmore",
    height: (x, y) => Math.exp(-2 * x * x - 3 * y * y - x * y),
    landEvery: timeStep,
  });
  const read = () => flow.field("height").components[0].read();
  const start = await read();
  const byHand = library.func("double merson_step(double tau)");
  library.func("void set_up(const double *heights, int count)")(start, device.threads);
  try {
    const seconds = await bestTimes({
      ours: async () => {
        for (let step = 0; step < steps; step++) await flow.step();
      },
      baseline: () => {
        for (let step = 0; step < steps; step++) byHand(timeStep);
      },
    });
    const [ours, theirs] = [await read(), new Float64Array(start.length)];
    library.func("void read_back(_Out_ double *heights)")(theirs);
    const gap = (other) => ours.reduce((most, u, at) => Math.max(most, Math.abs(u - other[at])), 0);
    if (!(gap(theirs) < 1e-6 * gap(start))) {
      throw new Error(`the graph moved by ${gap(start)}, but the C code's is ${gap(theirs)} off`);
    }
    const updates = (steps * start.length) / 1e6;
    return [
      speedRow(device, "f64", {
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
