import type * as lsp from 'vscode-languageserver/node';
import type { Diagnostic } from '../diagnostics/diagnostic.js';
import { type Range, rangeOf, type Source, type Span } from '../diagnostics/source.js';
import type { Completion, Completions } from '../language/completion/completion.js';
import type { Hover } from '../language/hover.js';
import type { OutlineEntry } from '../language/outline.js';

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
const SYMBOL_KINDS = { division: 3, measure: 18, declaration: 13 } as const;

export function toRange(place: Range | Span): lsp.Range {
  const { line, column, endLine, endColumn } = 'line' in place ? place : rangeOf(place);
  return {
    start: { line: line - 1, character: column - 1 },
    end: { line: endLine - 1, character: endColumn - 1 },
  };
}

export function toDiagnostic(diagnostic: Diagnostic): lsp.Diagnostic {
  const { severity, source, code, message, remarks = [] } = diagnostic;
  const hints = remarks.filter(({ kind }) => kind === 'diagnostic').map(({ text }) => text);
  return {
    range: toRange(diagnostic),
    severity: SEVERITIES[severity],
    source: 'rastrum',
    code: `${source}/${code}`,
    message: [message, ...hints].join('\n'),
  };
}

export function toCompletions(
  { start, end, items, isPartial }: Completions,
  source: Source,
  takesSnippets: boolean,
): lsp.CompletionList {
  const range = toRange({ source, start, end });
  const toItem = (
    { label, kind, snippet, detail, documentation }: Completion,
    rank: number,
  ): lsp.CompletionItem => ({
    label,
    kind: COMPLETION_KINDS[kind],
    detail,
    documentation,
    sortText: String(rank).padStart(4, '0'),
    insertTextFormat: snippet && takesSnippets ? 2 : 1,
    textEdit: {
      range,
      newText: (takesSnippets ? snippet : snippet?.replace(/\$\d+/g, '')) ?? label,
    },
  });
  return { isIncomplete: isPartial ?? false, items: items.map(toItem) };
}

/** A schema's text and the user's stay text in the Markdown. */
export function toHover({ span, title, paragraphs }: Hover): lsp.Hover {
  const fence = '`'.repeat(
    Math.max(2, ...(title.match(/`+/g) ?? []).map(({ length }) => length)) + 1,
  );
  const escaped = paragraphs.map((text) => text.replace(/[\\`*_[\]<>&#|~]/g, '\\$&'));
  return {
    range: toRange(span),
    contents: {
      kind: 'markdown',
      value: [`${fence}\n${title}\n${fence}`, ...escaped].join('\n\n'),
    },
  };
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

export function overlaps(a: lsp.Range, b: lsp.Range): boolean {
  const isBefore = (x: lsp.Position, y: lsp.Position): boolean =>
    (x.line - y.line || x.character - y.character) < 0;
  return !isBefore(a.end, b.start) && !isBefore(b.end, a.start);
}
