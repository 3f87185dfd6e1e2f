import type * as lsp from 'vscode-languageserver/node';
import type { Diagnostic } from '../diagnostics/diagnostic.js';
import { charactersOf } from '../diagnostics/pieces.js';
import { type Range, rangeOf, type Source, type Span } from '../diagnostics/source.js';
import type { Completion, Completions } from '../language/completion/completion.js';
import type { Hover } from '../language/hover.js';
import type { OutlineEntry } from '../language/outline.js';
import type { Client } from './client.js';

/* The service's answers in the protocol's terms. Both count columns in UTF-16 code units. */

const SEVERITIES = { error: 1, warning: 2, info: 3 } as const;
const COMPLETION_KINDS = {
  element: 7,
  attribute: 10,
  value: 20,
  pointer: 18,
  variable: 6,
  keyword: 14,
} as const;
/** What stands for `EnumMember` among the kinds that every editor knows. */
const PLAIN_VALUE = 12;
const SYMBOL_KINDS = { division: 3, measure: 18, declaration: 13 } as const;
/** More than this help nobody, and make an editor slow. */
const MOST_DIAGNOSTICS = 2000;

export function toRange(place: Range | Span): lsp.Range {
  const { line, column, endLine, endColumn } = 'line' in place ? place : rangeOf(place);
  return {
    start: { line: line - 1, character: column - 1 },
    end: { line: endLine - 1, character: endColumn - 1 },
  };
}

export function toDiagnostic(diagnostic: Diagnostic): lsp.Diagnostic {
  const { severity, source, code, message, reason, remarks = [] } = diagnostic;
  const hints = remarks.filter(({ kind }) => kind === 'diagnostic').map(({ text }) => text);
  return {
    range: toRange(diagnostic),
    severity: SEVERITIES[severity],
    source: 'rastrum',
    code: `${source}/${code}`,
    message: [message, ...(reason ? [reason] : []), ...hints].join('\n'),
  };
}

/** Of too many, the gravest are kept, and the last says how many are not shown. */
export function toDiagnostics(all: readonly Diagnostic[]): lsp.Diagnostic[] {
  if (all.length <= MOST_DIAGNOSTICS) return all.map(toDiagnostic);
  const ranked = all.toSorted((a, b) => SEVERITIES[a.severity] - SEVERITIES[b.severity]);
  const shown = ranked.slice(0, MOST_DIAGNOSTICS).map(toDiagnostic);
  const last = shown.at(-1) as lsp.Diagnostic;
  const rest = (all.length - shown.length).toLocaleString('en');
  last.message += `\nNot shown: ${rest} more in this file. "rastrum validate" reports them.`;
  return shown;
}

/** A place in a text, in the service's terms and in the editor's. */
interface Cursor {
  readonly source: Source;
  readonly offset: number;
  readonly position: lsp.Position;
}

/** On the cursor's own line, there is no need to find the lines of a text that has just changed. */
function rangeNear({ source, offset, position }: Cursor, start: number, end: number): lsp.Range {
  const around = charactersOf(source).slice(Math.min(start, offset), Math.max(end, offset));
  if (/[\r\n]/.test(around)) return toRange({ source, start, end });
  const { line, character } = position;
  return {
    start: { line, character: character + start - offset },
    end: { line, character: character + end - offset },
  };
}

export function toCompletions(
  { start, end, items, isPartial }: Completions,
  cursor: Cursor,
  { snippets, laterCompletionKinds }: Client,
): lsp.CompletionList {
  const range = rangeNear(cursor, start, end);
  const toItem = (
    { label, kind, snippet, detail, documentation }: Completion,
    rank: number,
  ): lsp.CompletionItem => ({
    label,
    kind: kind === 'value' && !laterCompletionKinds ? PLAIN_VALUE : COMPLETION_KINDS[kind],
    detail,
    documentation,
    sortText: String(rank).padStart(4, '0'),
    insertTextFormat: snippet && snippets ? 2 : 1,
    textEdit: {
      range,
      newText: (snippets ? snippet : snippet?.replace(/\$\d+/g, '')) ?? label,
    },
  });
  return { isIncomplete: isPartial ?? false, items: items.map(toItem) };
}

export function toHover(hover: Hover, { markdownHovers }: Client): lsp.Hover {
  const contents: lsp.MarkupContent = markdownHovers
    ? { kind: 'markdown', value: markdownOf(hover) }
    : { kind: 'plaintext', value: [hover.title, ...hover.paragraphs].join('\n\n') };
  return { range: toRange(hover.span), contents };
}

/** A schema's text and the user's stay text. */
function markdownOf({ title, paragraphs }: Hover): string {
  const fence = '`'.repeat(
    Math.max(2, ...(title.match(/`+/g) ?? []).map(({ length }) => length)) + 1,
  );
  const escaped = paragraphs.map((text) => text.replace(/[\\`*_[\]<>&#|~]/g, '\\$&'));
  return [`${fence}\n${title}\n${fence}`, ...escaped].join('\n\n');
}

export function toSymbol({
  kind,
  name,
  span,
  heading,
  children,
}: OutlineEntry): lsp.DocumentSymbol {
  return {
    name,
    kind: SYMBOL_KINDS[kind],
    range: toRange(span),
    selectionRange: toRange(heading),
    children: children.map(toSymbol),
  };
}

/** For an editor that takes no tree of symbols. */
export function toFlatSymbols(
  entries: readonly OutlineEntry[],
  uri: string,
  containerName?: string,
): lsp.SymbolInformation[] {
  return entries.flatMap(({ kind, name, span, children }) => [
    { name, kind: SYMBOL_KINDS[kind], location: { uri, range: toRange(span) }, containerName },
    ...toFlatSymbols(children, uri, name),
  ]);
}

export function overlaps(a: lsp.Range, b: lsp.Range): boolean {
  const isBefore = (x: lsp.Position, y: lsp.Position): boolean =>
    (x.line - y.line || x.character - y.character) < 0;
  return !isBefore(a.end, b.start) && !isBefore(b.end, a.start);
}
