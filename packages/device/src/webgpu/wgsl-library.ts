/**
 * The functions of reals that generated WGSL calls. WGSL promises only 11 bits for its own sine
 * and 4096 ulp for its arctangent, and leaves NaN and infinity open, so most are written out.
 */

/** Σ coefficient(k) xᵏ over so many terms, by Horner's rule. */
function series(x: string, terms: number, coefficient: (k: number) => number): string {
  const coefficients = Array.from({ length: terms }, (_, k) => coefficient(k).toExponential(9));
  return coefficients.reduceRight((rest, first) => `${first} + ${x} * (${rest})`);
}

const factorial = (n: number): number => (n < 2 ? 1 : n * factorial(n - 1));

const library = `
fn real_bits(bits: u32) -> f32 { return bitcast<f32>(bits); }

fn real_nan() -> f32 { return real_bits(0x7fc00000u); }

fn real_infinity() -> f32 { return real_bits(0x7f800000u); }

fn real_is_nan(x: f32) -> bool { return (bitcast<u32>(x) & 0x7fffffffu) > 0x7f800000u; }

fn real_is_finite(x: f32) -> bool { return (bitcast<u32>(x) & 0x7fffffffu) < 0x7f800000u; }

fn real_signed(size: f32, like: f32) -> f32 { return select(size, -size, bitcast<i32>(like) < 0); }

fn real_min(a: f32, b: f32) -> f32 {
  return select(b, a, real_is_nan(a) | ((a < b) & !real_is_nan(b)));
}

fn real_max(a: f32, b: f32) -> f32 {
  return select(b, a, real_is_nan(a) | ((a > b) & !real_is_nan(b)));
}

fn real_remainder(a: f32, b: f32) -> f32 {
  // Long division: each subtraction is exact.
  let divisor = abs(b);
  if (!real_is_finite(a) | real_is_nan(b) | (divisor < 0x1p-126f)) { return real_nan(); }
  var rest = abs(a);
  while (rest >= divisor) {
    let part = real_bits((bitcast<u32>(rest) & 0x7f800000u) | (bitcast<u32>(divisor) & 0x7fffffu));
    rest -= select(part, 0.5 * part, part > rest);
  }
  return real_signed(rest, a);
}

fn real_exp2(x: f32) -> f32 {
  let y = select(select(exp2(x), 0.0, x < -126.0), real_infinity(), x >= 128.0);
  return select(y, x, real_is_nan(x));
}

fn real_exp(x: f32) -> f32 { return real_exp2(x * ${Math.LOG2E}); }

fn real_expm1(x: f32) -> f32 {
  let near = x * (${series("x", 9, (k) => 1 / factorial(k + 1))});
  return select(real_exp(x) - 1.0, near, abs(x) < 0.5);
}

fn real_log1p_near_zero(x: f32) -> f32 {
  let s = x / (2.0 + x);
  let z = s * s;
  return s * (${series("z", 6, (k) => 2 / (2 * k + 1))});
}

fn real_log2(x: f32) -> f32 {
  // x = m 2^e, with m from sqrt(1/2) to sqrt(2).
  let e = (bitcast<i32>(x) - 0x3f3504f3) >> 23;
  let m = bitcast<f32>(bitcast<i32>(x) - (e << 23));
  let y = select(x, f32(e) + ${Math.LOG2E} * real_log1p_near_zero(m - 1.0), real_is_finite(x));
  return select(select(y, real_nan(), x < 0.0), -real_infinity(), abs(x) < 0x1p-126f);
}

fn real_log(x: f32) -> f32 { return ${Math.LN2} * real_log2(x); }

fn real_log10(x: f32) -> f32 { return ${Math.log10(2)} * real_log2(x); }

fn real_log1p(x: f32) -> f32 {
  return select(real_log(1.0 + x), real_log1p_near_zero(x), abs(x) < 0.4);
}

fn real_pow(x: f32, y: f32) -> f32 {
  let is_whole = floor(y) == y;
  if (is_whole & (abs(y) <= 64.0)) {
    var product = 1.0;
    var square = select(x, 1.0 / x, y < 0.0);
    for (var bits = u32(abs(y)); bits > 0; bits >>= 1) {
      product *= select(1.0, square, (bits & 1) == 1);
      square *= square;
    }
    return product;
  }
  let size = real_exp2(y * real_log2(abs(x)));
  if (!is_whole) { return select(size, real_nan(), (x < 0.0) & real_is_finite(x)); }
  return select(real_signed(size, x), size, floor(0.5 * y) == 0.5 * y);
}

fn real_cbrt(x: f32) -> f32 {
  let y = real_signed(real_exp2(real_log2(abs(x)) / 3.0), x);
  return select(y, y + (x / (y * y) - y) / 3.0, real_is_finite(x) & (y != 0.0));
}

fn real_turned_sine(x: f32, quarter_turns: i32) -> f32 {
  // Pi / 2 in three parts, the first two so short that their multiples are exact.
  let k = round(x * ${2 / Math.PI});
  let r = clamp(x - k * 1.5703125 - k * 4.837512969970703e-4 - k * 7.549789954892e-8, -1.0, 1.0);
  let z = r * r;
  let sine = r * (${series("z", 5, (k) => (-1) ** k / factorial(2 * k + 1))});
  let cosine = ${series("z", 6, (k) => (-1) ** k / factorial(2 * k))};
  let quadrant = i32(k) + quarter_turns;
  let y = select(sine, cosine, (quadrant & 1) == 1);
  return select(real_nan(), select(y, -y, (quadrant & 2) == 2), real_is_finite(x));
}

fn real_sin(x: f32) -> f32 { return real_turned_sine(x, 0); }

fn real_cos(x: f32) -> f32 { return real_turned_sine(x, 1); }

fn real_tan(x: f32) -> f32 { return real_sin(x) / real_cos(x); }

fn real_atan2(y: f32, x: f32) -> f32 {
  let is_steep = abs(y) > abs(x);
  let slope = select(abs(y), abs(x), is_steep) / select(abs(x), abs(y), is_steep);
  let t = select(select(slope, 1.0, abs(x) == abs(y)), 0.0, y == 0.0);
  let is_turned = t > ${Math.SQRT2 - 1};
  let s = select(t, (t - 1.0) / (t + 1.0), is_turned);
  let z = s * s;
  var angle = s * (${series("z", 9, (k) => (-1) ** k / (2 * k + 1))});
  angle += select(0.0, ${Math.PI / 4}, is_turned);
  angle = select(angle, ${Math.PI / 2} - angle, is_steep);
  angle = select(angle, ${Math.PI} - angle, bitcast<i32>(x) < 0);
  return select(real_signed(angle, y), real_nan(), real_is_nan(x) | real_is_nan(y));
}

fn real_atan(x: f32) -> f32 { return real_atan2(x, 1.0); }

fn real_asin(x: f32) -> f32 { return real_atan2(x, sqrt((1.0 - x) * (1.0 + x))); }

fn real_acos(x: f32) -> f32 { return real_atan2(sqrt((1.0 - x) * (1.0 + x)), x); }

fn real_sinh(x: f32) -> f32 { return 0.5 * (real_expm1(x) - real_expm1(-x)); }

fn real_cosh(x: f32) -> f32 { return 0.5 * (real_exp(x) + real_exp(-x)); }

fn real_tanh(x: f32) -> f32 {
  let t = real_expm1(-2.0 * abs(x));
  return real_signed(-t / (t + 2.0), x);
}

fn real_asinh(x: f32) -> f32 {
  let a = abs(x);
  let near = real_log1p(a + a * a / (1.0 + sqrt(1.0 + a * a)));
  return real_signed(select(near, real_log(a) + ${Math.LN2}, a > 1e9), x);
}

fn real_acosh(x: f32) -> f32 {
  let near = real_log1p(x - 1.0 + sqrt((x - 1.0) * (x + 1.0)));
  return select(select(near, real_log(x) + ${Math.LN2}, x > 1e9), real_nan(), x < 1.0);
}

fn real_atanh(x: f32) -> f32 { return 0.5 * (real_log1p(x) - real_log1p(-x)); }
`;

/** The library's functions that some code calls, directly or not. */
export function libraryFor(code: string): string[] {
  const definitions = library.trim().split("\n\n");
  const namesIn = (text: string): string[] => text.match(/\breal_\w+/g) ?? [];
  const needed = new Set(namesIn(code));
  // A function calls only those above it.
  for (const [name, ...callees] of definitions.map(namesIn).reverse()) {
    if (needed.has(name)) for (const callee of callees) needed.add(callee);
  }
  return definitions.filter((definition) => needed.has(namesIn(definition)[0]));
}
