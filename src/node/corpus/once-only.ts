import type { Diagnostic } from '../../diagnostics/diagnostic.js';
import { remember } from '../../maps/remember.js';
import { isGap } from '../../project/gaps.js';
import type { Checker, Outcome } from './checker.js';

/**
 * Text that several files include is checked with each, as is a file of which another takes a piece.
 * This leaves out a finding that an earlier file has made at the same place.
 */
export function onceOnly({ host }: Checker): (outcome: Outcome) => Outcome {
  const own = new Map<string, readonly Diagnostic[]>();
  const said = new Map<string, Set<string>>();
  const keyOf = ({ line, column, code, message }: Diagnostic): string =>
    `${line}:${column} ${code} ${message}`;

  return (outcome) => {
    const { result } = outcome;
    if (!('diagnostics' in result) || result.diagnostics.length === 0) return outcome;
    const path = host.pathOf(result.file);
    if (!said.has(path) && result.diagnostics.every(({ file }) => file === result.file)) {
      own.set(path, result.diagnostics);
      return outcome;
    }
    const fresh = new Map<string, Diagnostic[]>();
    const diagnostics = result.diagnostics.filter((each) => {
      const isOwn = each.file === result.file;
      if (isGap(each) || (isOwn && !said.has(path))) return true;
      const where = isOwn ? path : host.pathOf(each.file);
      const known = remember(said, where, () => new Set(own.get(where)?.map(keyOf)));
      remember(fresh, where, () => []).push(each);
      return !known.has(keyOf(each));
    });
    for (const [where, found] of fresh) for (const each of found) said.get(where)?.add(keyOf(each));
    own.set(
      path,
      result.diagnostics.filter(({ file }) => file === result.file),
    );
    return { ...outcome, result: { ...result, diagnostics } };
  };
}
