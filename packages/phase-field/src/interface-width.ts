import type { Grid } from "@tenel/ndarray";

/** Refuses a profile tanh(d / √2ε) that spans fewer than `leastRatio` spacings per ε. */
export function requireResolvedInterface(
  grid: Pick<Grid, "spacing">,
  width: number,
  leastRatio: number,
): void {
  if (!(width > 0 && Number.isFinite(width))) {
    throw new RangeError(`interfaceWidth must be a positive length, not ${width}`);
  }
  const least = leastRatio * grid.spacing;
  if (width >= least * (1 - 1e-9)) return;
  throw new RangeError(
    `an interface of width ${rounded(width, Math.round)} is too thin for a grid of spacing ` +
      `${rounded(grid.spacing, Math.round)}, and would stick to its sites; use an interfaceWidth ` +
      `of ${rounded(least, Math.ceil)} or more, or a spacing of ` +
      `${rounded(width / leastRatio, Math.floor)} or less`,
  );
}

/** To three digits, in the direction that keeps a remedy valid. */
function rounded(value: number, round: (value: number) => number): number {
  const unit = 10 ** (Math.floor(Math.log10(value)) - 2);
  return Number((round(Number((value / unit).toPrecision(12))) * unit).toPrecision(3));
}
