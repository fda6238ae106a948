import type { Commands, Handlers } from "../protocol.ts";

/** The half of a view that lives in its worker. */
export interface Engine {
  readonly commands: Handlers<Commands>;
  /** Does a frame's work after any commands, and says whether more is left. */
  tick(): Promise<boolean>;
}
