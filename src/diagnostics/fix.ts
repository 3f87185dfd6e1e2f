import { byPosition, type Diagnostic, type Edit, type Fix } from './diagnostic.js';
import { rangeOf, type Span, textIn } from './source.js';

/** An edit by offsets: put `text` in place of the span. */
export interface Splice extends Span {
  readonly text: string;
}

/** One edit that stands for several repeats what lies between them, which a report should not do at any length. */
const LONGEST_JOINED = 20_000;

/**
 * A fix that makes all of the splices, which lie in the file of its finding and do not overlap.
 * There is none if there are no splices, as when the text to change comes from an entity.
 */
export function splicing(
  title: string,
  splices: readonly Splice[] | undefined,
  safety: 'safe' | 'guess',
): Fix | undefined {
  const ordered = splices?.toSorted((a, b) => a.start - b.start || a.end - b.end) ?? [];
  const [first] = ordered;
  if (!first) return undefined;
  const safe = safety === 'safe';
  if (ordered.length === 1) return { title, ...editOf(first), safe };
  return { title, ...editOf(asOne(first, ordered)), safe, edits: ordered.map(editOf) };
}

/** Half of a move would lose text, so splices that are too far apart to join become no change. */
function asOne(first: Splice, ordered: readonly Splice[]): Splice {
  const { source, start } = first;
  if ((ordered.at(-1) ?? first).end - start > LONGEST_JOINED) {
    return { source, start, end: start, text: '' };
  }
  let text = '';
  let end = start;
  for (const splice of ordered) {
    text += textIn({ source, start: end, end: splice.start }) + splice.text;
    end = splice.end;
  }
  return { source, start, end, text };
}

function editOf(splice: Splice): Edit {
  return { text: splice.text, ...rangeOf(splice) };
}

/** One fix for a finding that stands for many. If some of theirs are safe, it leaves out the guesses. */
export function joinFixes(fixes: readonly Fix[]): Fix | undefined {
  const alike = fixes.some(isSafe) ? fixes.filter(isSafe) : fixes;
  // Several texts of a score may have one fault, and its edit must be made once.
  const byPlace = new Map(alike.map((fix) => [`${fix.line}:${fix.column}`, fix]));
  const joined = [...byPlace.values()];
  const [first] = joined;
  if (!first || joined.length === 1) return first;
  const title = `${first.title}, and likewise in ${joined.length - 1} more places`;
  return { ...first, title, edits: joined.flatMap(editsOf).sort(byPosition) };
}

const NO_CHANGE = { title: '', text: '', line: 1, column: 1, endLine: 1, endColumn: 1 };
const SOME_SAFE_FIX: Fix = { ...NO_CHANGE, safe: true };
const SOME_GUESS: Fix = { ...NO_CHANGE, safe: false };

/** Stands for a fix where fixes are only counted. It is as safe, and changes nothing. */
export function outlineOf(fix: Fix): Fix {
  return isSafe(fix) ? SOME_SAFE_FIX : SOME_GUESS;
}

/** All that a fix changes, in the order of the file. */
export function editsOf(fix: Fix): readonly Edit[] {
  return fix.edits ?? [fix];
}

/** What an editor calls a fix. */
export function titleOf(fix: Fix): string {
  return isSafe(fix) ? `${fix.title} (safe)` : fix.title;
}

function isSafe(fix: Fix): boolean {
  return fix.safe === true;
}

/** The fix that `rastrum fix` makes, with `--unsafe` if it is a guess. Of several guesses it takes none. */
export function chosenFix({ fixes = [] }: Diagnostic): Fix | undefined {
  return fixes.find(isSafe) ?? (fixes.length === 1 ? fixes[0] : undefined);
}

/** How many findings have a `chosenFix` of each kind. */
export interface Mendable {
  readonly safe: number;
  readonly guessed: number;
}

export function mendable(findings: readonly Diagnostic[]): Mendable {
  let safe = 0;
  let guessed = 0;
  for (const finding of findings) {
    const fix = finding.fixes && chosenFix(finding);
    if (fix?.safe) safe++;
    else if (fix) guessed++;
  }
  return { safe, guessed };
}
