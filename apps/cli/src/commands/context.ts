import type { CaseKind } from "@tenel/cases";
import type { Ranks } from "../ranks.ts";
import type { Terminal } from "../terminal.ts";

/** What every command works with. */
export interface Context {
  readonly terminal: Terminal;
  /** Of `run` under a launcher. */
  readonly ranks?: Ranks;
  loadKinds(): Promise<readonly CaseKind[]>;
}
