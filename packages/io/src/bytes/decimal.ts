const powersOfTen = Array.from({ length: 23 }, (_, power) => Number(`1e${power}`));
export const longestNumber = 400;

/**
 * The number written in `bytes[begin .. end]`, correctly rounded, or nothing. Besides C's forms it
 * takes Fortran's: `1.5D+3`, and `1.5+103` for an exponent of three digits.
 */
export function parseDecimal(bytes: Uint8Array, begin: number, end: number): number | undefined {
  if (end - begin > longestNumber) return undefined;
  const isNegative = bytes[begin] === 0x2d;
  const first = isNegative ? begin + 1 : begin;
  let digits = 0;
  let point = -1;
  let i = first;
  for (; i < end; i++) {
    const digit = bytes[i] - 0x30;
    if (digit >= 0 && digit <= 9) digits = 10 * digits + digit;
    else if (digit === -2 && point < 0) point = i;
    else break;
  }
  const decimals = point < 0 ? 0 : end - point - 1;
  // The quotient of two exact doubles is correctly rounded.
  if (i === end && end - first > (point < 0 ? 0 : 1) && digits < 2 ** 53 && decimals <= 22) {
    return (isNegative ? -digits : digits) / powersOfTen[decimals];
  }
  let text = "";
  for (let j = begin; j < end; j++) text += String.fromCharCode(bytes[j]);
  return parseRareForm(text);
}

function parseRareForm(text: string): number | undefined {
  if (/^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i.test(text)) return Number(text);
  const fortran = /^([+-]?(?:\d+\.?\d*|\.\d+))(?:[dq]([+-]?\d+)|([+-]\d{3}))$/i.exec(text);
  if (fortran) return Number(`${fortran[1]}e${fortran[2] ?? fortran[3]}`);
  // The forms with # are those of Microsoft's C library.
  if (/^[+-]?(nan(\(\w*\))?|1\.#(ind|[qs]nan)0*(e\+0+)?)$/i.test(text)) return Number.NaN;
  if (!/^[+-]?(inf(inity)?|1\.#inf0*(e\+0+)?)$/i.test(text)) return undefined;
  return text[0] === "-" ? -Infinity : Infinity;
}

/** The length of the first number, where columns of fixed width let two touch: `1.5E+00-2.5E+00`. */
export function touchingLength(bytes: Uint8Array, begin: number): number {
  const text = String.fromCharCode(...bytes.subarray(begin, begin + 64));
  return /^[+-]?\d*\.\d+([ed][+-]\d+)?(?=-\d*\.\d)/i.exec(text)?.[0].length ?? 0;
}

/** The shortest text that reads back as the same number. */
export function formatDecimal(value: number): string {
  if (Number.isFinite(value)) return String(value);
  return Number.isNaN(value) ? "nan" : value < 0 ? "-inf" : "inf";
}
