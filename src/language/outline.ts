import { Problems } from '../bach/problems.js';
import { parse } from '../bach/syntax/parser.js';
import type { Source, Span } from '../diagnostics/source.js';
import { MEI, TEI } from '../xml/namespaces.js';
import { attribute, childElements } from '../xml/navigate.js';
import { nameSpan } from '../xml/place.js';
import type { Element, ParentNode } from '../xml/tree.js';
import type { OpenFile } from './open-file.js';

export interface OutlineEntry {
  readonly kind: 'division' | 'measure' | 'declaration';
  readonly name: string;
  readonly span: Span;
  /** Where the cursor goes. */
  readonly heading: Span;
  readonly children: readonly OutlineEntry[];
}

const DIVISIONS: Readonly<Record<string, string>> = {
  meiHead: 'Header',
  facsimile: 'Facsimile',
  mdiv: 'Movement',
  part: 'Part',
  ending: 'Ending',
};

/** A score by movement and measure, an ODD by its specs, a track by its variables. */
export function outlineOf({ isBach, source, document }: OpenFile): OutlineEntry[] {
  return isBach ? trackOutline(source) : document ? entriesIn(document) : [];
}

function entriesIn(parent: ParentNode): OutlineEntry[] {
  return childElements(parent).flatMap((element) => {
    const heading = headingOf(element);
    const children =
      heading?.kind === 'measure' || element.name.local === 'meiHead' ? [] : entriesIn(element);
    if (!heading) return children;
    const { source, start, end } = element;
    return { ...heading, span: { source, start, end }, heading: nameSpan(element), children };
  });
}

function headingOf(element: Element): Pick<OutlineEntry, 'kind' | 'name'> | undefined {
  const { uri, local } = element.name;
  const ident =
    uri === TEI && /Spec$|^attDef$/.test(local) ? attribute(element, 'ident') : undefined;
  if (ident?.trim())
    return {
      kind: local === 'schemaSpec' ? 'division' : 'declaration',
      name: local === 'attDef' ? `@${ident}` : ident,
    };
  const word =
    local === 'measure' ? 'Measure' : Object.hasOwn(DIVISIONS, local) && DIVISIONS[local];
  if (uri !== MEI || !word) return undefined;
  const name = [
    [word, attribute(element, 'n')].filter(Boolean).join(' '),
    attribute(element, 'label'),
  ]
    .filter(Boolean)
    .join(': ');
  return { kind: local === 'measure' ? 'measure' : 'division', name };
}

function trackOutline(source: Source): OutlineEntry[] {
  return parse(new Problems(source)).statements.flatMap((statement) => {
    if (statement.type !== 'binding' && statement.type !== 'play') return [];
    const span = { source, start: statement.start ?? 0, end: statement.end ?? 0 };
    const name = statement.type === 'play' ? statement.keyword : `:${statement.variable.name}`;
    return {
      kind: statement.type === 'play' ? 'division' : 'declaration',
      name,
      span,
      heading: { ...span, end: span.start + 1 },
      children: [],
    };
  });
}
