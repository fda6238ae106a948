/** Short enough for any file system, even at four bytes a character. */
const mostCharacters = 56;

/** Turns users' names into distinct file names that are safe on every system. */
export class FileNames {
  readonly #stems = new Map<string, string>();
  /** In lower case, as many file systems compare them. */
  readonly #taken = new Set<string>();

  /** The same name always gets the same stem, to which the caller adds an extension. */
  stem(name: string): string {
    const known = this.#stems.get(name);
    if (known !== undefined) return known;
    const plain = [...name.normalize().replace(/[^\p{L}\p{N}_-]+/gu, "_")]
      .slice(0, mostCharacters)
      .join("")
      .replace(/^(?=-|$|(con|prn|aux|nul|com\d|lpt\d)$)/i, "_");
    let stem = plain;
    for (let copy = 2; this.#taken.has(stem.toLowerCase()); copy++) stem = `${plain}-${copy}`;
    this.#taken.add(stem.toLowerCase());
    this.#stems.set(name, stem);
    return stem;
  }
}
