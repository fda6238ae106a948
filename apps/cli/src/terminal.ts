import { exitCodes } from "./failure.ts";
import { formatJson } from "./format.ts";

/** A reader that has gone, as in `tenel examples | head` or a closed terminal, wants no result. */
function ignoreLostReader(error: NodeJS.ErrnoException): void {
  if (error.code !== "EPIPE" && error.code !== "EIO") throw error;
}

/** A message that cannot be shown, as in a log on a full disk, is no reason to lose a run. */
function ignoreLostMessage(): void {}

/** Users' text must not move the cursor or recolour the screen. */
function printable(text: string): string {
  return text.replace(/[^\P{Cc}\n]/gu, "\uFFFD");
}

/** Results go to standard output, and all else to standard error. */
export class Terminal {
  exitCode: number = exitCodes.finished;
  /** Whether a line of standard error can be redrawn. */
  readonly isInteractive = process.stderr.isTTY === true && process.env.TERM !== "dumb";
  /** As on all ranks but the first. */
  isMuted = false;
  readonly #isJson: boolean;
  #hasStatus = false;

  constructor(isJson: boolean) {
    this.#isJson = isJson;
    process.stdout.off("error", ignoreLostReader).on("error", ignoreLostReader);
    process.stderr.off("error", ignoreLostMessage).on("error", ignoreLostMessage);
  }

  get columns(): number {
    return process.stderr.columns || 80;
  }

  /** The command's one result: the value with `--json`, and else the text, if there is any. */
  result(value: unknown, text?: string): void {
    if (this.isMuted) return;
    const shown = this.#isJson ? formatJson(value) : text && printable(text);
    this.#clearStatus();
    if (shown) process.stdout.write(`${shown}\n`);
  }

  log(text: string): void {
    if (this.isMuted) return;
    this.#clearStatus();
    process.stderr.write(`${printable(text)}\n`);
  }

  /** Draws a line that the next output replaces. Only for an interactive terminal. */
  status(line: string): void {
    if (this.isMuted) return;
    process.stderr.write(`\r${line.slice(0, this.columns - 1)}\x1b[K`);
    this.#hasStatus = true;
  }

  #clearStatus(): void {
    if (this.#hasStatus) process.stderr.write("\r\x1b[K");
    this.#hasStatus = false;
  }
}
