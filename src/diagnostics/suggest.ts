/** The candidates that `word` may be a slip for, nearest first. */
export function nearNames(word: string, candidates: Iterable<string>, limit = 3): string[] {
  const typed = word.toLowerCase();
  const reach = reachOf(typed);
  const near: [distance: number, name: string][] = [];
  for (const name of candidates) {
    if (name === word || Math.abs(name.length - typed.length) > reach) continue;
    const other = name.toLowerCase();
    // Each typed character that it lacks takes an edit of its own.
    let lacking = 0;
    for (const character of typed) if (!other.includes(character)) lacking++;
    if (lacking > reach) continue;
    const distance = editDistance(typed, other, reach);
    if (distance <= reach) near.push([distance, name]);
  }
  return near
    .sort(([a], [b]) => a - b)
    .slice(0, limit)
    .map(([, name]) => name);
}

/**
 * How many edits may lie between a word and what it is a slip for. Among very short words every one
 * is near every other, so only their case may differ.
 */
export const reachOf = (word: string): number =>
  [2, 6, 9].filter((least) => word.length >= least).length;

export function nearestName(word: string, candidates: Iterable<string>): string | undefined {
  return nearNames(word, candidates, 1)[0];
}

/** `; did you mean "dur"?`, to end a message with, or nothing where no candidate is near. */
export function didYouMean(word: string, candidates: Iterable<string>): string {
  const nearest = nearestName(word, candidates);
  return nearest === undefined ? '' : `; did you mean "${nearest}"?`;
}

/**
 * The fewest insertions, deletions, substitutions and swaps of neighbours that turn the rest of `a`
 * into the rest of `b`, or more than `reach`. Most pairs part at once, and cost next to nothing.
 */
function editDistance(a: string, b: string, reach: number, from = 0, to = 0): number {
  let i = from;
  let j = to;
  while (i < a.length && a[i] === b[j]) {
    i++;
    j++;
  }
  const surplus = Math.abs(a.length - i - (b.length - j));
  if (i === a.length || j === b.length || surplus > reach) return surplus;
  if (reach === 0) return 1;
  const left = reach - 1;
  const isSwap = a[i] === b[j + 1] && a[i + 1] === b[j];
  return (
    1 +
    Math.min(
      editDistance(a, b, left, i + 1, j + 1), // substituted
      editDistance(a, b, left, i + 1, j), // deleted
      editDistance(a, b, left, i, j + 1), // inserted
      isSwap ? editDistance(a, b, left, i + 2, j + 2) : reach,
    )
  );
}
