/** The candidate that is the fewest edits away from `word`, to suggest in place of a typo. */
export function nearest(word: string, candidates: Iterable<string>): string | undefined {
  const typed = comparable(word);
  let best: { candidate: string; distance: number } | undefined;
  for (const candidate of candidates) {
    const distance = editDistance(typed, comparable(candidate));
    if (!best || distance < best.distance) best = { candidate, distance };
  }
  return best?.candidate;
}

function comparable(word: string): string {
  return word.slice(0, 64).toLowerCase();
}

function editDistance(from: string, to: string): number {
  let above = Array.from({ length: to.length + 1 }, (_, column) => column);
  for (let i = 0; i < from.length; i++) {
    const row = [i + 1];
    for (let j = 0; j < to.length; j++) {
      row.push(Math.min((above[j] ?? 0) + (from[i] === to[j] ? 0 : 1), (above[j + 1] ?? 0) + 1, (row[j] ?? 0) + 1));
    }
    above = row;
  }
  return above[to.length] ?? 0;
}
