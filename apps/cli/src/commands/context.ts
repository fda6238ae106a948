import type { CaseKind } from "@tenel/cases";
import type { Terminal } from "../terminal.ts";

/** What every command works with. */
export interface Context {
  readonly terminal: Terminal;
  loadKinds(): Promise<readonly CaseKind[]>;
}
