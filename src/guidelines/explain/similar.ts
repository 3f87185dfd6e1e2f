import { nearNames } from '../../diagnostics/suggest.js';
import { list, quote } from '../../diagnostics/wording.js';

const MAX_SUGGESTIONS = 5;

/** Names that are spelled nearly as `asked` is, and then those that hold it. */
export function similar(asked: string, names: readonly string[]): string[] {
  const part = asked.toLowerCase();
  const holders = part.length > 2 ? names.filter((name) => name.toLowerCase().includes(part)) : [];
  return [...new Set([...nearNames(asked, names), ...holders.sort((a, b) => a.length - b.length)])];
}

export function suggest(names: readonly string[]): string {
  const shown = names.slice(0, MAX_SUGGESTIONS).map((name) => quote(name));
  return shown.length > 0 ? `; did you mean ${list(shown)}?` : '';
}
