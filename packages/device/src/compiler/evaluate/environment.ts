import type { Cell } from "./data.ts";

/** The variables of one block of source, and through its parent those around it. */
export class Environment {
  readonly cells = new Map<string, Cell>();
  readonly parent: Environment | undefined;

  constructor(parent?: Environment) {
    this.parent = parent;
  }

  find(name: string): Cell | undefined {
    return this.cells.get(name) ?? this.parent?.find(name);
  }
}
