/** The candidate that a word most likely is a slip for, if any is close. */
export function nearest(word: string, candidates: readonly string[]): string | undefined {
  const typed = simplified(word);
  let best: string | undefined;
  let bestDistance = Infinity;
  for (const candidate of candidates) {
    const known = simplified(candidate);
    if (typed.length > 3 * known.length + 8) continue;
    const distance = editDistance(typed, known);
    const longer = Math.max(typed.length, known.length);
    const isSlip = distance <= Math.max(1, longer / 3) && distance < longer;
    const isPart =
      Math.min(typed.length, known.length) >= 3 && (known.includes(typed) || typed.includes(known));
    if ((isSlip || isPart) && distance < bestDistance) [best, bestDistance] = [candidate, distance];
  }
  return best;
}

/** The remedy for an unknown word: the nearest candidate, or else all of them. */
export function suggest(word: string, candidates: readonly string[]): string {
  const match = nearest(word, candidates);
  return match ? `did you mean "${match}"?` : `choose from ${candidates.join(", ")}`;
}

function simplified(word: string): string {
  return word.normalize("NFKC").toLowerCase().replace(/[-_ ]/g, "");
}

/** The fewest insertions, deletions, substitutions and swaps of neighbours that turn a into b. */
function editDistance(a: string, b: string): number {
  const rows = [Array.from({ length: b.length + 1 }, (_, j) => j)];
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    for (let j = 1; j <= b.length; j++) {
      const substitution = rows[i - 1][j - 1] + (a[i - 1] === b[j - 1] ? 0 : 1);
      row[j] = Math.min(rows[i - 1][j] + 1, row[j - 1] + 1, substitution);
      if (i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1]) {
        row[j] = Math.min(row[j], rows[i - 2][j - 2] + 1);
      }
    }
    rows.push(row);
  }
  return rows[a.length][b.length];
}
