/** "a, b or c". Past `limit` items: "a, b or 12 more". */
export function list(
  items: readonly string[],
  conjunction: 'and' | 'or' = 'or',
  limit = Number.POSITIVE_INFINITY,
): string {
  const shown =
    items.length > limit + 1 ? [...items.slice(0, limit), `${items.length - limit} more`] : items;
  if (shown.length <= 1) return shown.join('');
  return `${shown.slice(0, -1).join(', ')} ${conjunction} ${shown.at(-1)}`;
}

/** "1 file", "2 files". */
export function count(amount: number, singular: string, plural = `${singular}s`): string {
  return `${amount} ${amount === 1 ? singular : plural}`;
}

/** The user's text in quotes, on one line, cut short where it would drown the message. */
export function quote(text: string, limit = 60): string {
  const shown = text.length > limit ? `${text.slice(0, limit - 1)}…` : text;
  return `"${shown.replace(/[\t\r\n]/g, ' ')}"`;
}
