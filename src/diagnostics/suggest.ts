/** The candidates that `word` may be a slip for, nearest first. */
export function nearNames(word: string, candidates: Iterable<string>, limit = 3): string[] {
  const typed = word.toLowerCase();
  // Among very short words every one is near every other, so only their case may differ.
  const reach = typed.length < 2 ? 0 : Math.min(3, Math.max(1, Math.floor(typed.length / 3)));
  const near: { name: string; distance: number }[] = [];
  for (const name of candidates) {
    if (name === word || Math.abs(name.length - typed.length) > reach) continue;
    const distance = editDistance(typed, name.toLowerCase());
    if (distance <= reach) near.push({ name, distance });
  }
  near.sort((a, b) => a.distance - b.distance);
  return near.slice(0, limit).map(({ name }) => name);
}

export function nearestName(word: string, candidates: Iterable<string>): string | undefined {
  return nearNames(word, candidates, 1)[0];
}

/** `; did you mean "dur"?`, to end a message with, or nothing where no candidate is near. */
export function didYouMean(word: string, candidates: Iterable<string>): string {
  const nearest = nearestName(word, candidates);
  return nearest === undefined ? '' : `; did you mean "${nearest}"?`;
}

/** Optimal string alignment: insertions, deletions, substitutions and swaps of neighbours. */
function editDistance(a: string, b: string): number {
  let twoAbove: number[] = [];
  let above = Array.from({ length: b.length + 1 }, (_, column) => column);
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    for (let j = 1; j <= b.length; j++) {
      const substitution = (above[j - 1] as number) + (a[i - 1] === b[j - 1] ? 0 : 1);
      let best = Math.min(substitution, (above[j] as number) + 1, (row[j - 1] as number) + 1);
      if (i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1]) {
        best = Math.min(best, (twoAbove[j - 2] as number) + 1);
      }
      row.push(best);
    }
    twoAbove = above;
    above = row;
  }
  return above[b.length] as number;
}
