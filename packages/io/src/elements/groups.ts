import { List } from "../bytes/numbers.ts";
import type { Group, GroupLabel } from "./elements.ts";

/** The name of a group in a mesh: its own, or else its number. */
export function groupName({ name, tag }: GroupLabel): string {
  return name ?? String(tag);
}

/** Groups by dimension and number, or by dimension and name, as elements join them. */
export class GroupSet {
  readonly #members = [0, 1, 2, 3].map(() => new Map<number | string, List<Int32Array>>());
  readonly #names = [0, 1, 2, 3].map(() => new Map<number, string>());

  /** The list to push members on. A name that is a positive number counts as that number. */
  members(dim: number, label: number | string): List<Int32Array> {
    const key = typeof label === "string" && /^[1-9]\d{0,8}$/.test(label) ? Number(label) : label;
    let list = this.#members[dim].get(key);
    if (!list) {
      list = new List(Int32Array);
      this.#members[dim].set(key, list);
    }
    return list;
  }

  name(dim: number, tag: number, name: string): void {
    if (name !== "") this.#names[dim].set(tag, name);
  }

  /** The members of a named group, which gets the given number unless another has it. */
  labelled(dim: number, name: string, tag: number | undefined): List<Int32Array> {
    if (!tag || !Number.isInteger(tag) || tag < 0 || tag >= 2 ** 31) return this.members(dim, name);
    if (!this.#members[dim].has(tag) && name !== String(tag)) this.name(dim, tag, name);
    const owner = this.#names[dim].get(tag) ?? String(tag);
    return this.members(dim, owner === name ? tag : name);
  }

  /** The names that no element has come to. */
  unusedNames(): string[] {
    return this.#names.flatMap((names, dim) =>
      [...names].filter(([tag]) => !this.#members[dim].get(tag)?.length).map(([, name]) => name),
    );
  }

  /** The groups that have members, in order. One known by name alone gets a free number. */
  build(): Group[] {
    let free = 0;
    const freeTag = (): number => {
      do free++;
      while (this.#members.some((groups) => groups.has(free)));
      return free;
    };
    return this.#members.flatMap((groups, dim) =>
      [...groups]
        .filter(([, list]) => list.length > 0)
        .map(([key, { values: members }]) =>
          typeof key === "string"
            ? { dim, tag: freeTag(), name: key, members }
            : { dim, tag: key, name: this.#names[dim].get(key) ?? null, members },
        )
        .sort((a, b) => a.tag - b.tag),
    );
  }
}
