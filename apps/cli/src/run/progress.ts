import type { Progress } from "@tenel/time-stepping";
import { formatDuration, formatNumber, formatValue } from "../format.ts";
import type { Terminal } from "../terminal.ts";

const widestBar = 30;
/** Between plain lines, in s. Where the end is known, they come after each tenth of the run. */
const lineInterval = { least: 1, most: 60, open: 10 };

/** Shows progress as a bar on a terminal, and as a line now and then anywhere else. */
export function showProgress(
  terminal: Terminal,
  end: number,
  timeUnit: string,
): (progress: Progress) => void {
  let last = { tenths: 0, seconds: 0 };
  let first: Progress | undefined;
  return (progress) => {
    const { fraction, seconds } = progress;
    // The first step compiles kernels, so the pace counts from after it.
    first ??= progress;
    const pace = (seconds - first.seconds) / (fraction - first.fraction);
    const text = describeProgress(
      { ...progress, secondsLeft: pace * (1 - fraction) },
      end,
      timeUnit,
    );
    if (terminal.isInteractive) {
      const width = Math.max(0, Math.min(widestBar, terminal.columns - 62));
      const bar = "█".repeat(Math.floor(fraction * width)).padEnd(width, "░");
      return terminal.status(`${bar} ${text}`);
    }
    const tenths = Math.floor(10 * fraction);
    const wait = tenths > last.tenths ? lineInterval.least : lineInterval.most;
    if (last.tenths === 10 || (fraction < 1 && seconds - last.seconds < wait)) return;
    last = { tenths, seconds };
    terminal.log(text);
  };
}

/** The same for a run that ends when it has reached a goal, at a time that is not known. */
export function showOpenProgress(
  terminal: Terminal,
  timeUnit: string,
): (progress: Progress) => void {
  let last = 0;
  return ({ time, steps, seconds }) => {
    const text = `t = ${formatValue(time, timeUnit)}  step ${formatNumber(steps)}  ${formatDuration(seconds)} so far`;
    if (terminal.isInteractive) return terminal.status(text);
    if (seconds - last < lineInterval.open) return;
    last = seconds;
    terminal.log(text);
  };
}

function describeProgress(
  { fraction, time, steps, secondsLeft }: Progress,
  end: number,
  timeUnit: string,
): string {
  const decimals = Math.max(0, Math.min(20, 3 - Math.floor(Math.log10(end))));
  const percent = String(Math.floor(100 * fraction)).padStart(3);
  const parts = [
    `${percent} %`,
    `t = ${time.toFixed(decimals)} of ${Number(end.toPrecision(6))} ${timeUnit}`.trimEnd(),
  ];
  parts.push(`step ${formatNumber(steps)}`);
  if (fraction < 1 && secondsLeft < Infinity) parts.push(`${formatDuration(secondsLeft)} left`);
  return parts.join("  ");
}
