import { portable } from "@tenel/device";

const table = [
  [1, 2],
  [3, 5],
  [8, 13],
];
const square = (x) => x * x;

/**
 * Functions of an index i, a real x in (-4, 4), an integer n in [-20, 20] and the arrays that
 * these come from. Each returns a list. JavaScript itself gives the expected values.
 */
export const languageCases = {
  arithmetic: (i, x, n) => [
    (x + 2) * (x - i) - x / 3,
    -x,
    x ** 3 + (x + 5) ** -2 + (x + 5) ** 0.5 + 2 ** x,
    x % 1.5,
    n % 3,
    (n * i) % (i + 1),
    n / 4,
    0 * x,
  ],

  rounding: (i, x, n) => [
    Math.floor(x),
    Math.ceil(x),
    Math.round(x),
    Math.round(n / 2),
    Math.trunc(x),
    x | 0,
    Math.floor(n / 3),
    Math.floor(n / 4),
    Math.floor(n / -(i + 1)),
    Math.ceil(n / 3),
    (n / 3) | 0,
    // In f32 a real quotient would be off by one here.
    Math.floor((38_000_000 + i) / 7) - 5_428_571,
  ],

  bits: (i, _x, n) => [
    n & 5,
    n | i,
    n ^ i,
    ~n,
    n << 3,
    n >> 1,
    n >>> 28,
    1 << (i & 7),
    Math.imul(n, 0x9e3779b9) >> 20,
  ],

  "integers that go on as reals": (i, x, n) => {
    let product = 1.0;
    for (let k = 1; k <= 12; k++) product *= k + (i & 3);
    let factorial = 1;
    for (let k = 1; k <= i % 20; k++) factorial *= k / 1;
    const large = 2_000_000_000 + i;
    return [
      i * 1e9,
      101325.0 * i * 1000.0,
      -(large + large + n),
      Math.floor(x * 16) * 1e9,
      n > 0 ? n * 1e9 : 1,
      product,
      factorial,
      // In f32 these would lose every digit as reals.
      (large - 2_000_000_003) * 0.5,
      (40_000 + i) * (40_000 + i) - (40_001 + i) * (39_999 + i) + n,
      Math.floor((large - n) / 7) - 285_714_285,
      // These ask for 32 bits.
      Math.imul(i, 1e9),
      (i * 1e9) | 0,
      ((large + large) >> 0) + 1,
      n + (-(i * 1e9) | 0),
    ];
  },

  library: (_i, x, n) => [
    Math.abs(x) + Math.abs(n),
    Math.min(x, n, 1),
    Math.max(n, 2),
    Math.sign(x) + 2 * Math.sign(n),
    Math.hypot(x, n),
    Math.sqrt(x + 4),
    Math.exp(x),
    Math.expm1(x),
    Math.log(x + 5) + Math.log2(x + 5) + Math.log10(x + 5) + Math.log1p(x + 4),
    (x + 5) ** 1.7,
    (x - 5) ** (n % 4),
    Math.cbrt(x),
    Math.sin(x) + 2 * Math.cos(x),
    Math.tan(x / 4),
    Math.asin(x / 5) + 2 * Math.acos(x / 5),
    Math.atan(x) + Math.atan2(x, n),
    Math.sinh(x) + 2 * Math.cosh(x) + Math.tanh(x),
    Math.asinh(x) + Math.acosh(x + 6) + Math.atanh(x / 5),
    Math.PI,
  ],

  branches: (i, x, n, { reals }) => {
    let y = 1;
    let z: number;
    if (x > 0 && n !== 3) {
      y = x;
      z = 2;
    } else if (n < -5 || x < -3) z = reals[0];
    else z = n;
    const previous = i > 0 ? reals[i - 1] : 7;
    const next = i + 1 < reals.length && reals[i + 1] > 0;
    return [y, z, previous, next ? 1 : 0, n || 9, n && x, +!n, x > 1 === n > 1 ? 1 : 2];
  },

  "a branch that all indices agree on": (_i, x, _n, { reals }) => {
    // Once the unused load is gone, the branch is short enough to become a select.
    const [chosen] = reals.length > 5 ? [2 * x, reals[0]] : [x + 1, 0];
    return [chosen];
  },

  "early returns": (_i, x, n) => {
    const classify = (value) => {
      if (value < -2) return [1, value];
      let scale: number;
      if (value < 2) scale = 3;
      else return [2, 0];
      for (let k = 0; k < n; k++) if (k * value > 4) return [3, k];
      return [4, scale * value];
    };
    return classify(x);
  },

  switches: (i, x, n) => {
    let total = 0;
    for (let k = 0; k < 3 + (i & 1); k++) {
      switch ((n + k) & 3) {
        case 0:
          total += x;
          break;
        case 1:
        case 2:
          if (x > 0) continue;
          total += 10;
          break;
        default:
          total -= 1;
      }
      total *= 2;
    }
    return [total];
  },

  loops: (i, x, n, { reals }) => {
    let sum = 0;
    let trips = 0;
    for (let k = 0; k < i; k++) {
      if (k % 3 === 1) continue;
      if (k > n + 12) break;
      sum += reals[k];
      trips++;
    }
    let [a, b] = [0, 1];
    let left = Math.abs(n);
    while (left-- > 0) [a, b] = [b, a + b];
    let halved = x + 8;
    do halved /= 2;
    while (halved > 1);
    let long = 0;
    for (let k = 0; k < 1000; k++) long += k & i;
    let found = 0;
    for (;;) if (++found * found > i) break;
    let nested = 0;
    for (let p = 0; p < n; p += 3) for (let q = p; q < 9; q++) nested += p * q;
    return [sum, trips, a, left, halved, long, found, nested];
  },

  "local lists": (i, x, n) => {
    const list = [x, n, 3, 4];
    list[i & 3] += 10;
    const rows = [list.slice(0, 2), [5, 6]];
    rows[i & 1][n & 1] = -1;
    const squares = [];
    for (const value of list) squares.push(value * value);
    let best = [0, -1];
    for (let k = 0; k < (i & 3) + 1; k++) if (list[k] > best[0]) best = [list[k], k];
    const filled = new Array(3).fill(1).map((one, k) => one + k * x);
    return [
      ...list,
      ...rows[0],
      ...rows[1],
      squares.reduce((sum, value) => sum + value),
      ...best,
      ...filled,
    ];
  },

  "objects and closures": (_i, x, n) => {
    const point = { x, y: n, scale: (by) => by * x };
    if (n > 0) point.y = 0.5;
    const { x: first, missing = 6 } = { ...point };
    const getters = [];
    for (let k = 0; k < 2; k++) getters.push(() => k);
    function factorial(k) {
      return k === 0 ? 1 : k * factorial(k - 1);
    }
    const absent = point.other?.value ?? (typeof point.scale === "function" ? 8 : 9);
    return [first, point.y, missing, point.scale(2), getters[0](), factorial(5), absent];
  },

  scopes: portable({ table, square, mode: "fast", exp: Math.exp }, (scope) => (i, x) => {
    const [low, high] = scope.table[i % 3];
    for (let row = 0; row < scope.table.length; row++) {
      if (scope.table[row][1] > x + 5) return [low, high, row];
    }
    return [scope.square(x), scope.mode === "fast" ? 1 : 2, scope.exp(x)];
  }),

  "many gathers": (i, _x, _n, { integers }) => {
    let sum = 0;
    for (let k = 0; k < 40; k++) sum += k * integers[(i * k) & 31];
    return [sum];
  },

  "stand-ins for globals": portable({ epsilon: Number.EPSILON }, ({ epsilon }) => (_i, x, n) => [
    +(Math.abs(x) < Infinity),
    +((n / 2) % 1 === 0),
    epsilon * 2 ** 52,
    Array(3)
      .fill(0)
      .map((_, k) => k * x)[2],
  ]),

  gathers: (i, _x, n, { reals, integers }) => [
    reals[(i * 7) % reals.length],
    integers[reals.length - 1 - i],
    // Consecutive, though the compiler cannot know it.
    reals[Math.abs(i)],
    // The index is far out of range where the condition fails.
    n > 0 ? reals[(n - Math.abs(n)) * 40_000_000] : 0,
  ],
};
