/** Alphabetical whatever the case, and the same in every locale. */
export function alphabetically(a: string, b: string): number {
  const [left, right] = [a.toLowerCase(), b.toLowerCase()];
  if (left !== right) return left < right ? -1 : 1;
  return a < b ? -1 : Number(a > b);
}

export function sortedBy<Item>(items: Iterable<Item>, nameOf: (item: Item) => string): Item[] {
  return [...items].sort((a, b) => alphabetically(nameOf(a), nameOf(b)));
}

/** The order in which attributes are listed. */
export function requiredFirst<Item extends { readonly name: string; readonly usage: string }>(
  attributes: readonly Item[],
): Item[] {
  const rank = ({ usage }: Item): number => ['req', 'rec', 'opt'].indexOf(usage);
  return attributes.toSorted((a, b) => rank(a) - rank(b) || alphabetically(a.name, b.name));
}
